package dev.sluice.parser.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.apache.poi.ss.format.CellFormatPart;
import org.jspecify.annotations.Nullable;

/** A cell's number format, which picks the section that applies to a value. */
final class NumberFormat {
  /** Excel keeps 15 digits, and writes the float's noise after them. */
  private static final MathContext EXCEL = new MathContext(15);

  private record Choice(Predicate<BigDecimal> applies, NumberStyle style) {}

  private final List<Choice> choices;
  private final @Nullable NumberStyle ofText;

  NumberFormat(String code, boolean from1904) {
    List<FormatSection> sections = FormatSection.split(code);
    choices =
        sections.stream()
            .map(
                section ->
                    new Choice(test(section.condition()), new NumberStyle(section, from1904)))
            .toList();
    ofText =
        sections.get(sections.size() - 1).symbols().equals("@")
            ? choices.get(choices.size() - 1).style()
            : null;
  }

  /**
   * The code that stands for a format that a workbook gives by its id alone. None names a currency.
   */
  static String builtIn(int id) {
    if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return "yyyy-mm-dd";
    }
    return switch (id) {
      case 9, 10 -> "0%";
      case 18, 19, 20, 21, 45, 47 -> "h:mm:ss";
      case 46 -> "[h]:mm:ss";
      default -> "General";
    };
  }

  /** The sections for negative numbers and zero only dress them, so the first serves for those. */
  Cell number(BigDecimal stored) {
    BigDecimal number = stored.round(EXCEL).stripTrailingZeros();
    if (Math.abs(number.scale()) > 30) {
      return number.scale() > 0 ? Cell.number("0") : Cell.text(number.toString());
    }
    for (Choice choice : choices) {
      if (choice.applies().test(number)) {
        return choice.style().number(number);
      }
    }
    return Cell.number(number.toPlainString());
  }

  Cell text(String text) {
    return ofText == null || text.isBlank() ? Cell.text(text) : ofText.text(text);
  }

  private static Predicate<BigDecimal> test(String condition) {
    if (!condition.matches("\\[([<>]=?|<>|=) ?-?\\d+(\\.\\d+)?]")) {
      return number -> true;
    }
    return new CellFormatPart(Locale.US, condition + "0")::applies;
  }
}
