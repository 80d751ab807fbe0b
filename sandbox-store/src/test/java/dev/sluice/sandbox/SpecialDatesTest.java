package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class SpecialDatesTest {
  private static final String PRICED = "'special_price':4,'special_from_date':'2020-01-01'";

  @RegisterExtension final TestStore store = new TestStore();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'description':'x'                | today
          'special_from_date':null         | today
          'special_from_date':'2021-02-03' | 2021-02-03 00:00:00
          'special_from_date':''           |
          """)
  void aStoreViewSaveDatesItsWholeWebsite(String sent, String wanted) {
    save("all", PRICED);

    save("de", sent);

    assertThat(start("de")).isEqualTo("today".equals(wanted) ? today() : wanted);
    assertThat(start("fr")).isEqualTo(start("de"));
    assertThat(start("default")).isEqualTo("2020-01-01 00:00:00");
  }

  @Test
  void aViewKeepsItsOwnDate() {
    save("all", PRICED);
    save("de", "'special_from_date':'2021-02-03'");

    save("fr", "'description':'x'");

    assertThat(start("fr")).isEqualTo("2021-02-03 00:00:00");
  }

  @Test
  void aBulkSaveDatesTheViewToo() {
    save("all", PRICED);

    var queued = store.post("/rest/de/async/bulk/V1/products", "[{'product':{'sku':'SKU-1'}}]");
    store.finish(queued.object().getString("bulk_uuid"));

    assertThat(start("fr")).isEqualTo(today());
  }

  @Test
  void aSpecialPriceWithNoDateStartsToday() {
    save("de", "'description':'x'");
    assertThat(start("de")).isNull();

    save("all", "'special_price':4");

    assertThat(start("all")).isEqualTo(today());
  }

  private void save(String scope, String values) {
    String body = "{'product':{'sku':'SKU-1','custom_attributes':{" + values + "}}}";
    assertThat(store.post("/rest/" + scope + "/V1/products", body).status()).isEqualTo(200);
  }

  private Object start(String scope) {
    return TestStore.custom(
        store.get("/rest/" + scope + "/V1/products/SKU-1"), "special_from_date");
  }

  private static String today() {
    return LocalDate.now(ZoneOffset.UTC) + " 00:00:00";
  }
}
