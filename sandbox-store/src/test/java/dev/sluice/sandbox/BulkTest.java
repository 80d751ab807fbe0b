package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

final class BulkTest {
  private static final String RENAME = "{'product':{'sku':'SKU-1','name':'Other'}}";

  @RegisterExtension final TestStore store = new TestStore();

  @Test
  void operationsStayOpenUntilAConsumerRuns() {
    store.faults().stopConsumer();
    store.faults().operationMs(1);
    String uuid = store.bulk("DELETE", "products/bySku", "[{'sku':'SKU-1'},{'sku':'none'}]");
    assertThat(store.statuses(uuid)).containsExactly(4, 4);

    store.faults().startConsumer();
    store.finish(uuid);

    assertThat(store.statuses(uuid)).containsExactly(1, 3);
    assertThat(store.sandbox().mostOpenOperations()).isEqualTo(2);
    assertThat(
            store
                .get(
                    "bulk?"
                        + TestStore.filter(0, 0, "bulk_uuid", "eq", uuid)
                        + TestStore.filter(1, 0, "status", "eq", "3"))
                .text())
        .contains("doesn't exist", "\"total_count\":1");
  }

  @Test
  void oneWrongTypeRefusesTheWholeRequest() {
    var reply =
        store.post(
            "/rest/all/async/bulk/V1/products",
            "[" + RENAME + ",{'product':{'sku':'SKU-2','price':'x'}}]");

    assertThat(reply.status()).isEqualTo(400);
    assertThat(store.sandbox().mostOpenOperations()).isZero();
  }

  @Test
  void aProductWithNoSkuStopsTheQueueForGood() {
    String uuid =
        store.bulk(
            "PUT",
            "products/bySku",
            "[" + RENAME + ",{'sku':'SKU-2','product':{'name':'No SKU'}}," + RENAME + "]");
    await().until(() -> store.statuses(uuid).contains(1));

    store.faults().startConsumer();

    await()
        .during(Duration.ofMillis(200))
        .until(() -> store.statuses(uuid).equals(List.of(1, 4, 4)));
  }

  @Test
  void aStaleConsumerDropsANewAttributeAndReportsSuccess() {
    store.faults().staleConsumer();
    store.post(
        "products/attributes",
        "{'attribute':{'attribute_code':'late','frontend_input':'text','default_frontend_label':'Late'}}");
    store.post(
        "products/attribute-sets/attributes",
        "{'attributeSetId':4,'attributeGroupId':7,'attributeCode':'late','sortOrder':1}");
    String items = "[{'product':{'sku':'SKU-1','custom_attributes':{'late':'x'}}}]";

    assertThat(run(items)).containsExactly(1);
    assertThat(TestStore.custom(store.get("products/SKU-1"), "late")).isNull();

    store.faults().startConsumer();
    run(items);
    assertThat(TestStore.custom(store.get("products/SKU-1"), "late")).isEqualTo("x");
  }

  @Test
  void savesFailAsOftenAsAsked() {
    store.faults().failSaves("SKU-1", 2, "Deadlock found");

    assertThat(store.post("products", RENAME).message()).isEqualTo("Deadlock found");
    assertThat(run("[" + RENAME + "," + RENAME + "]")).containsExactly(3, 1);
  }

  @Test
  void lostOperationsStayOpenWhileLaterOnesRun() {
    store.faults().loseOperations(2);
    String uuid =
        store.bulk("DELETE", "products/bySku", "[{'sku':'SKU-2'},{'sku':'SKU-3'},{'sku':'none'}]");
    await().until(() -> store.statuses(uuid).contains(3));

    store.faults().startConsumer();

    assertThat(run("[" + RENAME + "]")).containsExactly(1);
    assertThat(store.statuses(uuid)).containsExactly(4, 4, 3);
    assertThat(store.get("products/SKU-2").status()).isEqualTo(200);
  }

  @Test
  void aConsumerPutsBackTheStockThatItLastSaved() {
    run("[" + stocked("'qty':5,'is_in_stock':true") + "]");
    store.post("products", stocked("'qty':9,'is_in_stock':false,'use_config_backorders':false"));
    store.post("products", RENAME);
    assertThat(stock().getInteger("qty")).isEqualTo(9);

    run("[" + RENAME + "]");

    assertThat(stock().getMap())
        .containsEntry("qty", 5)
        .containsEntry("is_in_stock", true)
        .containsEntry("use_config_backorders", true);
    assertThat(
            store
                .get("inventory/source-items?" + TestStore.filter(0, 0, "sku", "eq", "SKU-1"))
                .text())
        .contains("\"quantity\":5,\"status\":1");
  }

  @Test
  void sentStockFieldsWinOverRememberedOnes() {
    run("[" + stocked("'qty':5,'is_in_stock':true") + "]");
    store.post("products", stocked("'qty':9,'is_in_stock':false"));

    run("[" + stocked("'qty':7") + "]");

    assertThat(stock().getMap()).containsEntry("qty", 7).containsEntry("is_in_stock", true);
  }

  @Test
  void aRestartedConsumerHasForgottenTheStock() {
    run("[" + stocked("'qty':5") + "]");
    store.post("products", stocked("'qty':9"));

    store.faults().startConsumer();
    run("[" + RENAME + "]");

    assertThat(stock().getInteger("qty")).isEqualTo(9);
  }

  @Test
  void anExtraKeyCanBeSearchedForUntilItsOperationSucceeds() {
    store.faults().stopConsumer();
    String uuid =
        store.bulk(
            "DELETE",
            "products/bySku",
            "[{'sku':'SKU-1','note':'mark'},{'sku':'none','note':'mark'},{'sku':'SKU-2'}]");
    assertThat(marked("eq", "4")).containsExactly(0, 1);
    assertThat(marked("neq", "4")).isEmpty();

    store.faults().startConsumer();
    store.finish(uuid);

    assertThat(store.statuses(uuid)).containsExactly(1, 3, 1);
    assertThat(marked("neq", "4")).containsExactly(1);
    assertThat(run("[{'note':'mark','product':{'sku':'SKU-3'}}]")).containsExactly(1);
  }

  private List<Object> marked(String condition, String status) {
    String query =
        TestStore.filter(0, 0, "serialized_data", "like", "%mark%")
            + TestStore.filter(1, 0, "status", condition, status);
    return TestStore.column(store.get("bulk?" + query).object().getJsonArray("items"), "id");
  }

  private static String stocked(String members) {
    return "{'product':{'sku':'SKU-1','extension_attributes':{'stock_item':{" + members + "}}}}";
  }

  private JsonObject stock() {
    return store.get("stockItems/SKU-1").object();
  }

  private List<Object> run(String items) {
    String uuid = store.bulk("POST", "products", items);
    store.finish(uuid);
    return store.statuses(uuid);
  }
}
