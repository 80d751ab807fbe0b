package dev.sluice.parser.workbook;

import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.apache.poi.ss.format.CellNumberFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** Writes a number as one section of its format means it. A number is never rounded. */
final class NumberStyle {
  private static final int LAST_DAY = 2_958_465;
  private static final DateTimeFormatter WITH_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final FormatSection section;
  private final boolean from1904;
  private final Meaning meaning;
  private final String currency;
  private final int decimals;
  private final @Nullable CellNumberFormatter digits;

  NumberStyle(FormatSection section, boolean from1904) {
    this.section = section;
    this.from1904 = from1904;
    this.meaning = Meaning.of(section);
    this.currency =
        meaning == Meaning.AMOUNT
            ? StringUtils.defaultString(
                StringUtils.firstNonEmpty(
                    section.currency(),
                    Currencies.in(section.prefix()),
                    Currencies.in(section.suffix())))
            : "";
    this.decimals =
        StringUtils.countMatches(StringUtils.substringAfter(section.symbols(), '.'), '0');
    // POI's DataFormatter garbles formats such as "SKU"0, and its CellFormat keeps each for ever.
    this.digits =
        meaning == Meaning.CODE ? new CellNumberFormatter(Locale.US, section.pattern()) : null;
  }

  Cell number(BigDecimal number) {
    boolean day = number.signum() >= 0 && number.doubleValue() <= LAST_DAY;
    return switch (meaning) {
      case AMOUNT -> amount(number);
      case PERCENT -> Cell.text(Decimals.plain(number.movePointRight(2)) + "%");
      case DATE -> day ? date(number) : amount(number);
      case TIME -> !day ? amount(number) : number.intValue() > 0 ? date(number) : time(number);
      case DURATION -> day ? time(number) : amount(number);
      case CODE -> code(number);
      case LOCAL_CODE ->
          Cell.unknown(
              "holds "
                  + Decimals.plain(number)
                  + " in the format "
                  + section.pattern()
                  + ", which shows commas on some computers and points on others. Store a code as text, or give an amount the format General.");
    };
  }

  Cell text(String text) {
    return Cell.text(meaning == Meaning.CODE ? section.prefix() + text + section.suffix() : text);
  }

  private Cell amount(BigDecimal number) {
    return Cell.number(
        currency.isEmpty() ? Decimals.plain(number) : Decimals.plain(number) + " " + currency);
  }

  private Cell code(BigDecimal number) {
    if (digits == null
        || section.symbols().contains("@")
        || number.signum() < 0
        || number.scale() > decimals) {
      return amount(number);
    }
    String text = (section.prefix() + digits.format(number) + section.suffix()).strip();
    return new Cell(
        text, NumberUtils.isParsable(text) && new BigDecimal(text).compareTo(number) == 0, null);
  }

  private Cell date(BigDecimal days) {
    LocalDateTime date = DateUtil.getLocalDateTime(days.doubleValue(), from1904, true);
    return Cell.text(
        date.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? date.toLocalDate().toString()
            : WITH_TIME.format(date));
  }

  private static Cell time(BigDecimal days) {
    return Cell.text(
        DurationFormatUtils.formatDuration(
            1000 * Math.round(days.doubleValue() * 86_400), "HH:mm:ss"));
  }
}
