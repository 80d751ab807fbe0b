package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class MetadataTest {
  @RegisterExtension final TestStore store = new TestStore();

  @Test
  void anAttributeHoldsValuesOnceItIsInTheSet() {
    store.post(
        "products/attributes",
        "{'attribute':{'attribute_code':'finish','frontend_input':'text','default_frontend_label':'Finish'}}");
    String value = "'custom_attributes':{'finish':'Matte'}";
    assertThat(TestStore.custom(store.save("SKU-1", value), "finish")).isNull();

    store.post(
        "products/attribute-sets/attributes",
        "{'attributeSetId':4,'attributeGroupId':7,'attributeCode':'finish','sortOrder':1}");
    assertThat(TestStore.custom(store.save("SKU-1", value), "finish")).isEqualTo("Matte");

    store.call("DELETE", "products/attributes/finish", "");
    assertThat(TestStore.custom(store.get("products/SKU-1"), "finish")).isNull();
  }

  @Test
  void optionsAreUniqueWithoutLetterCaseAndHaveViewLabels() {
    assertThat(
            store
                .post("products/attributes/color/options", "{'option':{'label':'BLACK'}}")
                .status())
        .isEqualTo(400);
    store.post(
        "products/attributes/color/options",
        "{'option':{'label':'Yellow','sort_order':9,'store_labels':[{'store_id':2,'label':'Gelb'}]}}");
    store.call("DELETE", "products/attributes/color/options/4", "");

    assertThat(
            TestStore.column(
                store.get("/rest/de/V1/products/attributes/color/options").array(), "label"))
        .containsExactly(" ", "Blue", "Green", "Red", "White", "Gelb");
  }

  @ParameterizedTest
  @CsvSource({
    "Audio Video, URL key for specified store",
    "SKU 1, URL key for specified store",
    "家具, Invalid URL key"
  })
  void aCategoryNeedsAFreeLatinUrlKey(String name, String words) {
    category(2, "Audio/Video");

    assertThat(category(2, name).text()).contains("Could not save category", words);
  }

  @Test
  void aCategoryHasViewValuesAndTakesItsBranchWithIt() {
    category(2, "Möbel");
    category(3, "Chairs");
    store.call("PUT", "/rest/de/V1/categories/4", "{'category':{'name':'Stühle'}}");

    assertThat(store.get("/rest/de/V1/categories/4").object().getString("name"))
        .isEqualTo("Stühle");
    assertThat(TestStore.custom(store.get("categories/4"), "url_path")).isEqualTo("mobel/chairs");

    store.call("DELETE", "categories/3", "");
    assertThat(store.get("categories/list?searchCriteria").object().getInteger("total_count"))
        .isEqualTo(2);
  }

  private TestStore.Reply category(int parentId, String name) {
    return store.post(
        "categories",
        "{'category':{'parent_id':%d,'name':'%s','is_active':true}}".formatted(parentId, name));
  }
}
