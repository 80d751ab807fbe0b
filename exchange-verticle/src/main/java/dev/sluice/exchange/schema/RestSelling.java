package dev.sluice.exchange.schema;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads how a store sells, by Magento's own routes. */
record RestSelling(Function<StoreCall, JsonNode> store) {
  private static final List<String> DEFAULT_STOCK = List.of(StockItem.DEFAULT_SOURCE);

  /** No route tells the configuration, but a stock item that follows it reads as it. */
  StoreSchema.StockDefaults stockDefaults() {
    JsonNode items =
        store
            .apply(
                StoreCall.get(
                    "V1/stockItems/lowStock",
                    Map.of(
                        "scopeId", "0", "qty", "100000000", "pageSize", "200", "currentPage", "1")))
            .path("items");
    Function<String, Optional<BigDecimal>> configured =
        setting ->
            items
                .valueStream()
                .filter(item -> item.path("use_config_" + setting).asBoolean())
                .map(item -> Fields.number(item.path(setting)))
                .findFirst();
    return new StoreSchema.StockDefaults(
        configured.apply("manage_stock").orElse(BigDecimal.ONE).signum() > 0,
        configured.apply("backorders").orElse(BigDecimal.ZERO).signum() > 0,
        configured.apply("min_qty").orElse(BigDecimal.ZERO));
  }

  StoreSchema.Outlets outlets() {
    List<JsonNode> groups =
        store.apply(StoreCall.get("V1/store/storeGroups")).valueStream().toList();
    List<String> sources = sourcesThatAreOn();
    List<StoreSchema.Outlet> outlets = new ArrayList<>();
    for (JsonNode website : store.apply(StoreCall.get("V1/store/websites"))) {
      int id = website.path("id").asInt();
      List<JsonNode> own =
          groups.stream()
              .filter(
                  group ->
                      group.path("website_id").asInt() == id
                          && group.path("default_store_id").asInt() != 0)
              .sorted(
                  comparing(
                      group ->
                          !group
                              .path("id")
                              .asText()
                              .equals(website.path("default_group_id").asText())))
              .toList();
      if (id != 0 && !own.isEmpty()) {
        outlets.add(
            new StoreSchema.Outlet(
                id,
                own.get(0).path("default_store_id").asInt(),
                own.stream().map(group -> group.path("root_category_id").asInt()).toList(),
                sources.size() > 1 ? sourcesOf(website.path("code").asText(), sources) : sources));
      }
    }
    outlets.sort(comparingInt(StoreSchema.Outlet::website));
    return new StoreSchema.Outlets(outlets);
  }

  private List<String> sourcesThatAreOn() {
    return ifOffered(
        () ->
            new Search(store, "V1/inventory/sources", "source_code,enabled")
                .all().stream()
                    .filter(source -> source.path("enabled").asBoolean())
                    .map(source -> source.path("source_code").asText())
                    .toList(),
        DEFAULT_STOCK);
  }

  /** All count where the login may not read stocks, which no import needs. */
  private List<String> sourcesOf(String website, List<String> all) {
    return ifOffered(
        () -> {
          String stock =
              store
                  .apply(StoreCall.get("V1/inventory/stock-resolver/website/" + website))
                  .path("stock_id")
                  .asText();
          return new Search(store, "V1/inventory/stock-source-links", "source_code")
              .all(new Search.Filter("stock_id", "eq", stock)).stream()
                  .map(link -> link.path("source_code").asText())
                  .filter(all::contains)
                  .toList();
        },
        all);
  }

  private static List<String> ifOffered(Supplier<List<String>> read, List<String> otherwise) {
    return StoreClient.ifOffered(read).orElse(otherwise);
  }
}
