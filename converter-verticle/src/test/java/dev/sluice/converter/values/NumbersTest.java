package dev.sluice.converter.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.Convention;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static final List<String> LOCALES =
      List.of(
          "en-US", "de-DE", "fr-FR", "de-CH", "pt-BR", "sv-SE", "pl-PL", "en-GB", "nl-NL", "it-IT");

  private static BigDecimal read(String text, Map<String, Convention> settled) {
    return new Readings(Format.DETECTED, settled)
        .number(
            "price",
            text,
            doubt -> {
              throw doubt;
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "007|7",
        "12,50|12.5",
        "1.234,56|1234.56",
        "1,234.56|1234.56",
        "1 234,5|1234.5",
        "1'234.50|1234.5",
        "12,34,567.8|1234567.8",
        "1.234.567|1234567",
        "0,750|0.75",
        "1234.567|1234.567",
        "$12|12",
        "12,50 €|12.5",
        "EUR 3|3",
        "-$4.5|-4.5",
        "(4.50)|-4.5",
        "−3|-3",
        "12,-|12",
        ".5|0.5",
        "1.5E+3|1500",
        "10.000000|10"
      })
  void readsWhatHasOneReading(String text, BigDecimal number) {
    assertThat(read(text, Map.of())).isEqualByComparingTo(number);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "free", "n/a", "12 kg", "1,2,3", "1.2.3", "12 34", "1,23.4", "10-20", "--1", "15%",
        "2 for 5", "0x10", "NaN", "1e999", "12,50,", "PCS 5"
      })
  void refusesWhatIsNoNumber(String text) {
    assertThatThrownBy(() -> read(text, Map.of()))
        .isInstanceOf(RowFault.class)
        .hasMessageContaining("not a number");
  }

  @Test
  void whatHasTwoReadingsNeedsItsColumnSettled() {
    assertThatThrownBy(() -> read("1,234", Map.of()))
        .hasMessageContaining("1234 or as 1.234")
        .hasMessageContaining("decimalSeparator");
    assertThat(read("1,234", Map.of("price", Convention.DECIMAL_COMMA)))
        .isEqualByComparingTo("1.234");
  }

  @Property(seed = "2", tries = 500)
  void anAmountInAnyLocaleIsReadRightOrNotAtAll(
      @ForAll @LongRange(min = -99_999_999, max = 99_999_999_999L) long units,
      @ForAll @IntRange(max = 4) int places,
      @ForAll @IntRange(max = 9) int locale,
      @ForAll boolean currency) {
    BigDecimal amount = BigDecimal.valueOf(units, places);
    java.text.DecimalFormat format =
        (java.text.DecimalFormat)
            (currency
                ? NumberFormat.getCurrencyInstance(Locale.forLanguageTag(LOCALES.get(locale)))
                : NumberFormat.getInstance(Locale.forLanguageTag(LOCALES.get(locale))));
    format.setMinimumFractionDigits(places);
    format.setMaximumFractionDigits(places);
    Convention own =
        format.getDecimalFormatSymbols().getDecimalSeparator() == ','
            ? Convention.DECIMAL_COMMA
            : Convention.DECIMAL_POINT;
    assertThat(Numbers.readings(format.format(amount)).get(own))
        .as(format.format(amount))
        .isEqualByComparingTo(amount);
  }
}
