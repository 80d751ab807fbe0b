package dev.sluice.parser.workbook;

import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What a number format says that a number is. */
enum Meaning {
  AMOUNT,
  PERCENT,
  DATE,
  TIME,
  DURATION,
  CODE,
  /** A code such as {@code 000,000,000}, whose separator is that of the computer that shows it. */
  LOCAL_CODE;

  private static final Pattern CODE_DIGITS = Pattern.compile("[0#?@~]+(\\.0+)?|0+(\\.0+){2,}");

  /** Thousands or cents, set off by hand, as in {@code # ##0} and {@code 0\.00}. */
  private static final Pattern SPELT_AMOUNT =
      Pattern.compile("(#+~)+#*0(\\.0+)?|#{1,2}(~###)+|[#~]*0~00?");

  private static final Pattern NAMING_PREFIX = Pattern.compile(".*[\\p{L}\\d#].*");
  private static final Pattern JOINED_PREFIX = Pattern.compile(".*[\\p{L}\\d][-_/]");
  private static final Pattern JOINED_SUFFIX = Pattern.compile("[-_][\\p{L}\\d].*|/?\\d+");
  private static final Pattern UNIT = Pattern.compile("\\h.*\\p{Ll}.*");

  /** Apache POI's own test for dates takes {@code "D-"000} for one, and misses padded ones. */
  static Meaning of(FormatSection section) {
    String symbols = section.symbols();
    if (StringUtils.containsAny(symbols, 'y', 'd') || symbols.contains("mmm")) {
      return DATE;
    }
    if (StringUtils.containsAny(symbols, 'h', 's', '[')) {
      return symbols.contains("[") ? DURATION : TIME;
    }
    if (symbols.contains("%")) {
      return PERCENT;
    }
    if (!section.currency().isEmpty()
        || (section.prefix() + section.suffix()).matches(".*\\p{Sc}.*")) {
      return AMOUNT;
    }
    if (symbols.matches("000,000|0{2,3}(,000){2,}")
        && Currencies.in(section.prefix() + " " + section.suffix()).isEmpty()) {
      return LOCAL_CODE;
    }
    return CODE_DIGITS.matcher(symbols).matches() && makesCode(section) ? CODE : AMOUNT;
  }

  private static boolean makesCode(FormatSection section) {
    String symbols = section.symbols();
    if (JOINED_PREFIX.matcher(section.prefix()).matches()) {
      return true;
    }
    if (!section.gaps().isEmpty()) {
      return !SPELT_AMOUNT.matcher(symbols).matches()
          || !section.gaps().stream().allMatch(gap -> gap.matches("[\\h.,'’]"));
    }
    boolean money = section.suffix().startsWith(" ") && !Currencies.in(section.suffix()).isEmpty();
    boolean unit = money || UNIT.matcher(section.suffix()).matches();
    if (symbols.contains(".")) {
      return symbols.startsWith("000") && !unit && Currencies.in(section.prefix()).isEmpty();
    }
    return JOINED_SUFFIX.matcher(section.suffix()).matches()
        || (!unit
            && (symbols.contains("00")
                || symbols.startsWith("0#")
                || (NAMING_PREFIX.matcher(section.prefix()).matches()
                    && (section.prefix().length() == 1
                        || Currencies.in(section.prefix()).isEmpty()))));
  }
}
