package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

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

  private List<Object> run(String items) {
    String uuid = store.bulk("POST", "products", items);
    store.finish(uuid);
    return store.statuses(uuid);
  }
}
