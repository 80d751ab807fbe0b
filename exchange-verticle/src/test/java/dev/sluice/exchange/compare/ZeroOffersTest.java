package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZeroOffersTest {
  @Test
  void aStoreViewCannotGoWithoutTheDefaultOffer() {
    Comparison product =
        Cases.comparison(
            "view:'de',values:{special_price:'0'}",
            Cases.stored("special_price:'8'"),
            false,
            Map.of());
    assertThatThrownBy(() -> ZeroOffers.without(product, warning -> {}))
        .hasMessageContaining("the default one, of 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 | price:'9'                          |   | true
      0 | price:'9',special_price:'5'        |   | true
      0 | price:'9',special_price:'0.000000' | 0 | false
      4 | price:'9'                          | 4 | false
      """)
  void zeroIsNoOfferUnlessTheStoreHoldsIt(
      String given, String stored, String wanted, boolean warns) {
    List<String> warnings = new ArrayList<>();
    Comparison product =
        Cases.comparison(
            "values:{special_price:'" + given + "'}", Cases.stored(stored), false, Map.of());
    assertThat(ZeroOffers.without(product, warnings::add).wanted().values())
        .containsEntry("special_price", requireNonNullElse(wanted, ""));
    assertThat(warnings).hasSize(warns ? 1 : 0);
  }
}
