package dev.sluice.parser.xlsx;

import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's format makes of its number, where that changes the meaning: a date, a percentage,
 * or a code with leading zeros. Rounding and currency signs are left out.
 */
record NumberStyle(Kind kind, int digits) {
  static final NumberStyle PLAIN = new NumberStyle(Kind.PLAIN, 0);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]*]|[_*].|(?i:general)");

  /** Excel keeps 15 digits, and writes the float's noise after them. */
  private static final MathContext EXCEL = new MathContext(15);

  private static final int LAST_DAY = 2_958_465;
  private static final DateTimeFormatter WITH_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  enum Kind {
    PLAIN,
    DATE,
    PERCENT,
    PADDED
  }

  /** Takes the format's id, and its code unless it is built in. */
  static NumberStyle of(int id, @Nullable String code) {
    if (code == null) {
      boolean date =
          (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      return new NumberStyle(date ? Kind.DATE : id == 9 || id == 10 ? Kind.PERCENT : Kind.PLAIN, 0);
    }
    String bare =
        StringUtils.substringBefore(LITERALS.matcher(code).replaceAll(""), ";")
            .toLowerCase(Locale.ROOT);
    if (bare.contains("y") || bare.contains("d")) {
      return new NumberStyle(Kind.DATE, 0);
    }
    return bare.contains("%")
        ? new NumberStyle(Kind.PERCENT, 0)
        : code.matches("00+") ? new NumberStyle(Kind.PADDED, code.length()) : PLAIN;
  }

  String text(BigDecimal number, boolean from1904) {
    BigDecimal kept = number.round(EXCEL).stripTrailingZeros();
    if (Math.abs(kept.scale()) > 30) {
      return kept.scale() > 0 ? "0" : kept.toString();
    }
    return switch (kind) {
      case DATE ->
          kept.signum() >= 0 && kept.doubleValue() <= LAST_DAY
              ? date(kept, from1904)
              : Decimals.plain(kept);
      case PERCENT -> Decimals.plain(kept.movePointRight(2)) + "%";
      case PADDED ->
          kept.signum() >= 0 && kept.scale() <= 0
              ? StringUtils.leftPad(Decimals.plain(kept), digits, '0')
              : Decimals.plain(kept);
      case PLAIN -> Decimals.plain(kept);
    };
  }

  /** Day 0 is the 30th and not the 31st, since Excel takes 1900 for a leap year. */
  private static String date(BigDecimal days, boolean from1904) {
    LocalDateTime date =
        (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
            .atStartOfDay()
            .plusSeconds(Math.round(days.doubleValue() * 86_400));
    return date.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? date.toLocalDate().toString()
        : WITH_TIME.format(date);
  }
}
