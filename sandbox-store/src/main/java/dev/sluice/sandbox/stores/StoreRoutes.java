package dev.sluice.sandbox.stores;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Routes;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Describes the installation: its websites, store views, settings and modules. */
public final class StoreRoutes {
  private static final List<String> MODULES =
      List.of(
          "Store",
          "Directory",
          "Eav",
          "Customer",
          "Catalog",
          "CatalogInventory",
          "CatalogUrlRewrite",
          "UrlRewrite",
          "Bundle",
          "ConfigurableProduct",
          "Downloadable",
          "GroupedProduct",
          "Msrp",
          "Tax",
          "Integration",
          "Amqp",
          "MessageQueue",
          "AsynchronousOperations",
          "Webapi",
          "WebapiAsync");
  private static final List<String> INVENTORY_MODULES =
      List.of(
          "Inventory",
          "InventoryApi",
          "InventoryCatalog",
          "InventoryCatalogApi",
          "InventorySales",
          "InventorySalesApi");

  private final Supplier<String> url;
  private final boolean inventory;

  public StoreRoutes(Supplier<String> url, boolean inventory) {
    this.url = url;
    this.inventory = inventory;
  }

  public void addTo(Routes routes) {
    routes
        .service("Magento_Backend::store", "Store\\Api\\StoreRepositoryInterface")
        .get(
            "store/websites",
            request ->
                JsonArray.of(
                    website(0, "admin", "Admin"),
                    website(1, "base", "Main Website"),
                    website(2, "eu", "Europe")))
        .get(
            "store/storeGroups",
            request ->
                JsonArray.of(
                    group(0, "default", "Default"),
                    group(1, "main_website_store", "Main Website Store"),
                    group(2, "eu_store", "Europe Store")))
        .get(
            "store/storeViews",
            request -> Members.array(Arrays.stream(StoreView.values()).map(StoreRoutes::view)))
        .get(
            "store/storeConfigs",
            request ->
                Members.array(
                    Arrays.stream(StoreView.values())
                        .filter(view -> view != StoreView.ADMIN)
                        .map(this::settings)))
        .get(
            "directory/currency",
            request ->
                JsonObject.of(
                    "base_currency_code",
                    "USD",
                    "exchange_rates",
                    JsonArray.of(JsonObject.of("currency_to", "USD", "rate", 1))))
        .get("modules", request -> modules());
  }

  private JsonArray modules() {
    return Members.array(
        Stream.concat(MODULES.stream(), inventory ? INVENTORY_MODULES.stream() : Stream.empty())
            .map(name -> "Magento_" + name));
  }

  private static JsonObject website(int id, String code, String name) {
    return JsonObject.of("id", id, "code", code, "name", name, "default_group_id", id);
  }

  private static JsonObject group(int id, String code, String name) {
    return JsonObject.of(
        "id",
        id,
        "website_id",
        id,
        "root_category_id",
        id == 0 ? 0 : 2,
        "default_store_id",
        id,
        "name",
        name,
        "code",
        code);
  }

  private static JsonObject view(StoreView view) {
    return JsonObject.of(
        "id",
        view.id(),
        "code",
        view.code(),
        "name",
        view.title(),
        "website_id",
        view.websiteId(),
        "store_group_id",
        view.websiteId(),
        "is_active",
        1);
  }

  private JsonObject settings(StoreView view) {
    var settings =
        JsonObject.of(
            "id",
            view.id(),
            "code",
            view.code(),
            "website_id",
            view.websiteId(),
            "locale",
            "en_US",
            "base_currency_code",
            "USD",
            "default_display_currency_code",
            "USD",
            "timezone",
            "UTC",
            "weight_unit",
            "lbs");
    String base = url.get() + "/";
    for (String prefix : List.of("base_", "secure_base_")) {
      settings
          .put(prefix + "url", base)
          .put(prefix + "link_url", base)
          .put(prefix + "static_url", base + "static/")
          .put(prefix + "media_url", base + "media/");
    }
    return settings;
  }
}
