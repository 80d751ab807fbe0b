package dev.sluice.converter.values;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrencySignsTest {
  @ParameterizedTest
  @CsvSource({
    "€, EUR, true",
    "€, USD, false",
    "eur, EUR, true",
    "Euro, EUR, true",
    "SEK, USD, false",
    "RMB, USD, false",
    "RMB, CNY, true",
    "US Dollar, USD, true",
    "Euros, USD, false",
    "978, EUR, true",
    "$, USD, true",
    "$, CAD, true",
    "$, EUR, false",
    "US$, USD, true",
    "US$, CAD, false",
    "C$, CAD, true",
    "C$, USD, false",
    "R$, BRL, true",
    "R$, USD, false",
    "£, GBP, true",
    "£, USD, false",
    "kr., DKK, true",
    "kr, EUR, false",
    "zł, PLN, true",
    "Fr., CHF, true",
    "¥, JPY, true",
    "¥, USD, false",
    "¢, USD, true",
    "¢, GBP, false"
  })
  void aSignFitsOnlyTheCurrenciesThatItCanStandFor(String sign, String code, boolean fits) {
    assertThat(CurrencySigns.fits(sign, code)).isEqualTo(fits);
  }
}
