package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

final class CustomersTest {
  private static final String ADDRESS =
      "{'firstname':'Ann','lastname':'Lee','street':['1 Main St'],'city':'Austin','postcode':'73301','country_id':'US','region':{'region_id':57},'telephone':'555','default_billing':true}";

  @RegisterExtension final TestStore store = new TestStore();

  @Test
  void anEmailIsUniqueWithinAWebsiteAndGetsAWelcome() {
    assertThat(
            Stream.of(
                    create("ann@example.com", "'website_id':1"),
                    create("ANN@example.com", "'website_id':1"),
                    create("Ann@example.com", "'website_id':2"),
                    create("nobody", "'website_id':1"))
                .map(TestStore.Reply::status))
        .containsExactly(200, 400, 200, 400);

    assertThat(store.sandbox().welcomeEmails())
        .containsExactly("ann@example.com", "Ann@example.com");
    assertThat(
            store
                .get("customers/search?" + TestStore.filter(0, 0, "email", "eq", "ann@EXAMPLE.com"))
                .object()
                .getInteger("total_count"))
        .isEqualTo(2);
  }

  @Test
  void addressesAreKeptIfLeftOutAndReplacedIfSent() {
    create("ann@example.com", "'addresses':[" + ADDRESS + "]");
    assertThat(update("'lastname':'Li'").text()).contains("Texas", "\"default_billing\":\"1\"");

    assertThat(
            TestStore.column(
                update("'addresses':[" + ADDRESS + "]").object().getJsonArray("addresses"), "id"))
        .containsExactly(2);

    store.call("DELETE", "addresses/2", "");
    assertThat(store.get("customers/1").text()).doesNotContain("Texas", "default_billing");
  }

  @Test
  void onlyAttributesThatWereAddedHoldValues() {
    store.sandbox().addCustomerAttribute("customer", "tier", "select", List.of("Gold"));

    var saved = create("ann@example.com", "'custom_attributes':{'tier':1001,'other':'x'}");

    assertThat(store.get("attributeMetadata/customer/custom").text()).contains("Gold", "1001");
    assertThat(TestStore.column(saved.object().getJsonArray("custom_attributes"), "value"))
        .containsExactly("1001");
  }

  private TestStore.Reply create(String email, String members) {
    return store.post(
        "customers",
        "{'customer':{'email':'"
            + email
            + "','firstname':'Ann','lastname':'Lee',"
            + members
            + "}}");
  }

  private TestStore.Reply update(String members) {
    return store.call("PUT", "customers/1", "{'customer':{" + members + "}}");
  }
}
