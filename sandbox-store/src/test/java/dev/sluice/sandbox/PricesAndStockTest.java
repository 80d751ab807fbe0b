package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

final class PricesAndStockTest {
  private static final String ASK = "{'skus':['SKU-1']}";

  @RegisterExtension final TestStore store = new TestStore();

  @Test
  void aPriceListSavesItsGoodItemsAndAnswers200() {
    var reply =
        store.post(
            "products/base-prices",
            "{'prices':[{'sku':'sku-1','price':7.5,'store_id':2},{'sku':'none','price':1,'store_id':0}]}");

    assertThat(reply.status()).isEqualTo(200);
    assertThat(TestStore.column(reply.array(), "parameters"))
        .containsExactly(JsonArray.of("SKU", "none"));
    assertThat(store.post("products/base-prices-information", ASK).text())
        .isEqualTo("[{\"price\":7.5,\"store_id\":0,\"sku\":\"SKU-1\"}]");
  }

  @Test
  void aWebsitePriceReachesEachOfItsViews() {
    store.start(SandboxOptions.defaults().products(1).websitePrices(true));

    store.post("products/base-prices", "{'prices':[{'sku':'SKU-1','price':7,'store_id':2}]}");

    assertThat(
            TestStore.column(store.post("products/base-prices-information", ASK).array(), "price"))
        .containsExactly(10, 7, 7);
  }

  @Test
  void specialPriceDatesNeedATime() {
    assertThat(
            store
                .post(
                    "products/special-price",
                    "{'prices':[{'sku':'SKU-1','price':7,'store_id':0,'price_from':'2026-01-01'}]}")
                .text())
        .contains("Price From");
    assertThat(store.post("products/special-price-information", ASK).array()).isEmpty();
  }

  @Test
  void tiersAreRejectedTwiceAndDeletedOnlyAtTheirPrice() {
    assertThat(tiers("POST", "", tier(0, 5, 9), tier(0, 5, 8), tier(0, 10, 7))).hasSize(2);
    assertThat(tiers("POST", "", tier(1, 10, 6))).hasSize(1);
    tiers("POST", "-delete", tier(0, 10, 1));
    assertThat(
            TestStore.column(store.post("products/tier-prices-information", ASK).array(), "price"))
        .containsExactly(7);

    tiers("PUT", "", tier(1, 10, 6));
    assertThat(
            TestStore.column(
                store.post("products/tier-prices-information", ASK).array(), "website_id"))
        .containsExactly(1);
    assertThat(store.get("products/SKU-1").object().getJsonArray("tier_prices")).isEmpty();
  }

  @Test
  void theStockItemFollowsOnlyAnExactSku() {
    sourceItem("SKU-1", "default", 5);
    sourceItem("sku-1", "default", 9);
    sourceItem("none", "default", 1);

    assertThat(sourceItem("SKU-1", "nowhere", 1).message()).isEqualTo("Could not save Source Item");
    assertThat(store.get("stockItems/SKU-1").object().getInteger("qty")).isEqualTo(5);
    assertThat(
            TestStore.column(
                store
                    .get(
                        "inventory/source-items?"
                            + TestStore.filter(0, 0, "sku", "in", "SKU-1,none"))
                    .object()
                    .getJsonArray("items"),
                "quantity"))
        .containsExactly(9, 1);
  }

  @Test
  void onlyANewProductCanBeInStockWithNoQuantity() {
    store.create(
        "A",
        "'extension_attributes':{'stock_item':{'qty':0,'is_in_stock':true,'manage_stock':false}}");
    assertThat(store.get("stockItems/A?fields=is_in_stock,manage_stock").text())
        .isEqualTo("{\"is_in_stock\":true,\"manage_stock\":true}");

    store.save("A", "'name':'Other'");
    assertThat(store.get("stockItems/A").object().getBoolean("is_in_stock")).isFalse();
  }

  @Test
  void lowStockPassesOverAProductThatNeverHadAQuantity() {
    sourceItem("SKU-1", "default", 5);
    sourceItem("SKU-3", "default", 6);

    assertThat(
            store
                .get(
                    "stockItems/lowStock?scopeId=0&qty=999&pageSize=1&currentPage=2&fields=items[product_id],total_count")
                .text())
        .isEqualTo("{\"items\":[{\"product_id\":3}],\"total_count\":2}");
  }

  @Test
  void aStoreWithoutInventoryLacksItsModulesAndRoutes() {
    store.start(SandboxOptions.defaults().products(1).inventory(false));

    assertThat(store.get("modules").text()).doesNotContain("Magento_Inventory");
    assertThat(sourceItem("SKU-1", "default", 5).status()).isEqualTo(404);
    assertThat(store.call("PUT", "products/SKU-1/stockItems/1", "{'stockItem':{'qty':3}}").status())
        .isEqualTo(200);
  }

  private TestStore.Reply sourceItem(String sku, String source, int quantity) {
    return store.post(
        "inventory/source-items",
        "{'sourceItems':[{'sku':'%s','source_code':'%s','quantity':%d,'status':1}]}"
            .formatted(sku, source, quantity));
  }

  private JsonArray tiers(String method, String suffix, String... tiers) {
    return store
        .call(
            method, "products/tier-prices" + suffix, "{'prices':[" + String.join(",", tiers) + "]}")
        .array();
  }

  private static String tier(int website, int quantity, int price) {
    return "{'sku':'SKU-1','price_type':'fixed','customer_group':'ALL GROUPS','website_id':%d,'quantity':%d,'price':%d}"
        .formatted(website, quantity, price);
  }
}
