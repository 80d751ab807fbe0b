package dev.sluice.converter.values;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes off what exports put around a code of digits, so that a spreadsheet keeps it as text. */
public final class TextMarks {
  /** Not '90s, where the apostrophe is part of the word. */
  private static final Pattern MARKED =
      Pattern.compile("'([-+(]?\\d[\\d .,/()-]{2,})|=\"([^\"]*)\"");

  private TextMarks() {}

  public static String without(String cell) {
    if (cell.isEmpty() || (cell.charAt(0) != '\'' && cell.charAt(0) != '=')) {
      return cell;
    }
    Matcher marked = MARKED.matcher(cell);
    return marked.matches() ? requireNonNullElse(marked.group(1), marked.group(2)) : cell;
  }
}
