package dev.sluice.gateway.suggestions;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.text.Barcodes;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What one column's cells in the sample look like. */
record SampleCells(List<String> values) {
  private static final Pattern IMAGE = Pattern.compile("(?i)\\.(jpe?g|png|gif|webp)($|[?,;|\\s])");
  private static final Pattern EMAIL = Pattern.compile("^[^@\\s]+@[^@\\s]+\\.\\p{L}{2,}$");
  private static final Pattern NUMBER =
      Pattern.compile("^[^\\d]{0,4}\\d[\\d.,' \\u00a0\\u202f]*[^\\d]{0,6}$");
  private static final Pattern PATH =
      Pattern.compile(
          "^(~|\\p{L}[\\p{L} &,'-]{2,40})(\\s*[/>]\\s*\\p{L}[\\p{L}\\d &,'-]{2,60}){1,20}$");
  private static final Pattern WORDS = Pattern.compile("\\p{L}{3} ");
  private static final Pattern LETTERS = Pattern.compile("\\p{L}{3}");
  private static final Pattern FILE = Pattern.compile("^https?://|\\.\\w{3,4}\\b");
  private static final Pattern SEVERAL = Pattern.compile("^([2-9]|[1-9]\\d+)([.,]\\d+)?$");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  /** The start of a cell tells enough. */
  private static final int READ = 300;

  static SampleCells of(List<SourceRow> rows, int place) {
    return new SampleCells(
        rows.stream()
            .map(row -> StringUtils.left(Names.trim(row.cell(place)), READ))
            .filter(cell -> !cell.isEmpty() && !cell.equals(Cells.EMPTY_VALUE))
            .toList());
  }

  /** Whether they could be a target's, where the column's name means it more or less surely. */
  boolean suit(Target target, boolean surely) {
    return values.isEmpty()
        || switch (target.kind()) {
          case NUMBER -> share(NUMBER.asPredicate()) >= 0.5;
          case BOOLEAN -> share(SEVERAL.asPredicate()) < 0.3;
          case DATE -> mostly(DIGIT);
          case IMAGE -> mostly(FILE);
          default ->
              surely
                  || switch (target.code()) {
                    case "sku" -> !mostly(WORDS) && Set.copyOf(values).size() * 2 > values.size();
                    case "name" -> mostly(LETTERS) && (mostly(WORDS) || !mostly(DIGIT));
                    default -> true;
                  };
        };
  }

  boolean areImages() {
    return mostly(IMAGE);
  }

  boolean areListsOfImages() {
    return areImages()
        && values.stream().anyMatch(value -> IMAGE.matcher(value).results().count() > 1);
  }

  boolean areEmails() {
    return mostly(EMAIL);
  }

  /** One number in ten has a check digit by chance, so one alone says little. */
  boolean areBarcodes() {
    return Set.copyOf(values).size() > 1
        && share(value -> value.length() >= Barcodes.SHORTEST && Barcodes.checked(value)) >= 0.8;
  }

  boolean arePaths() {
    return mostly(PATH);
  }

  /**
   * How many of the values are a target's options, from 0 to 1. Numbers, yes and no could be any's.
   */
  double amongOptionsOf(Target target) {
    if (target.options() == null || target.options().contains("Yes")) {
      return 0;
    }
    Set<String> options = target.options().stream().map(Names::fold).collect(toSet());
    return share(
        value ->
            !StringUtils.isNumeric(value)
                && (options.contains(Names.fold(value))
                    || (target.kind() == Target.Kind.OPTIONS
                        && Arrays.stream(StringUtils.split(value, ",|"))
                            .map(Names::fold)
                            .anyMatch(options::contains))));
  }

  private boolean mostly(Pattern pattern) {
    return share(pattern.asPredicate()) > 0.6;
  }

  private double share(Predicate<String> test) {
    return values.isEmpty() ? 0 : (double) values.stream().filter(test).count() / values.size();
  }
}
