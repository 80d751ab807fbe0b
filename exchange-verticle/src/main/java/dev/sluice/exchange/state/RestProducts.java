package dev.sluice.exchange.state;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads products by Magento's own routes, and by an older module where that knows the parts. */
final class RestProducts implements ProductReader {
  private static final String ROUTE = "V1/products";
  private static final String IDENTITY = "id,sku,type_id";
  private static final String WITH_VALUES = IDENTITY + ",custom_attributes";
  private static final Set<Parts.Part> BEYOND_OLDER_MODULE =
      Set.of(
          Parts.Part.LINKS,
          Parts.Part.OPTIONS,
          Parts.Part.BUNDLE,
          Parts.Part.DOWNLOADS,
          Parts.Part.TIER_PRICES);

  private final StoreReader store;
  private final RestLists lists;

  RestProducts(StoreReader store) {
    this.store = store;
    this.lists = new RestLists(store);
  }

  @Override
  public Map<String, StoredProduct> read(List<Query> queries) {
    Map<String, StoredProduct> found =
        lists.products(
            queries.stream().filter(query -> query.parts().has(Parts.Part.LISTED)).toList());
    Map<String, Query> rest = new LinkedHashMap<>();
    for (Query query : found.size() == queries.size() ? List.<Query>of() : queries) {
      if (!found.containsKey(Names.key(query.sku()))) {
        rest.putIfAbsent(Names.key(query.sku()), query);
      }
    }
    if (!rest.isEmpty()) {
      Map<String, StoredProduct> searched = new HashMap<>();
      rest.values().stream()
          .collect(groupingBy(query -> fields(query.parts())))
          .forEach((fields, alike) -> searched.putAll(search(fields, alike)));
      found.putAll(
          completed(
              searched, key -> rest.getOrDefault(key, new Query(key, Parts.IDENTITY)).parts()));
    }
    return found;
  }

  @Override
  public Map<Integer, StoredProduct> withIds(Collection<Integer> ids, Parts parts) {
    return completed(
            ProductJson.byKey(
                search(fields(parts))
                    .anyOf("entity_id", ids.stream().map(String::valueOf).toList())),
            key -> parts)
        .values()
        .stream()
        .collect(toMap(StoredProduct::id, product -> product));
  }

  @Override
  public List<StoredProduct> parentsOf(Collection<Integer> ids) {
    return Configurables.of(store).having(store, ids);
  }

  @Override
  public List<StoredProduct> after(int id, int most, Parts parts) {
    Map<String, StoredProduct> page =
        ProductJson.byKey(
            search(fields(parts))
                .first(most, new Search.Filter("entity_id", "gt", Integer.toString(id))));
    return completed(page, key -> parts).values().stream()
        .sorted(comparingInt(StoredProduct::id))
        .toList();
  }

  @Override
  public List<UrlOwner> urlOwners(
      Collection<String> keys, StoreSchema.@Nullable View view, boolean hiddenToo) {
    return ModuleRoutes.older(store)
        .filter(module -> view == null)
        .map(
            module ->
                module.read(
                    "products/read", Wire.object(), "url_keys", keys.stream().distinct().toList()))
        .orElseGet(
            () ->
                search(
                        "sku,visibility,extension_attributes[website_ids],custom_attributes[url_key]")
                    .in(view == null ? StoreCall.ALL : view.code())
                    .anyOf("url_key", keys))
        .stream()
        .map(ProductJson::read)
        .map(
            product ->
                new UrlOwner(
                    product.value("url_key"),
                    product.sku(),
                    !product.value("visibility").equals(ProductColumns.NOT_VISIBLE),
                    product.websites()))
        .toList();
  }

  @Override
  public List<Holder> holders(String code, List<String> values) {
    return search("sku,name,custom_attributes[" + code + "]").anyOf(code, values).stream()
        .map(ProductJson::read)
        .map(product -> new Holder(product.sku(), product.value(code)))
        .toList();
  }

  @Override
  public Map<String, String> imageHashes(List<String> files, StoreSession session) {
    Map<String, String> hashes = new HashMap<>();
    files.forEach(file -> session.storedImageHash(file).ifPresent(hash -> hashes.put(file, hash)));
    return hashes;
  }

  /** Nothing stands for all. */
  private static String fields(Parts parts) {
    return parts.has(Parts.Part.FIELDS)
            || (parts.has(Parts.Part.LISTED) && !parts.codes().isEmpty())
        ? ""
        : parts.codes().isEmpty() ? IDENTITY : WITH_VALUES;
  }

  private Search search(String fields) {
    return new Search(store::call, ROUTE, fields).sortedBy("entity_id");
  }

  private Map<String, StoredProduct> search(String fields, List<Query> queries) {
    Optional<ModuleRoutes> module = ModuleRoutes.older(store);
    Map<Boolean, List<String>> known =
        queries.stream()
            .collect(
                Collectors.partitioningBy(
                    query ->
                        module.isPresent()
                            && Collections.disjoint(query.parts().parts(), BEYOND_OLDER_MODULE),
                    Collectors.mapping(Query::sku, Collectors.toList())));
    Map<String, StoredProduct> found =
        ProductJson.byKey(
            module
                .map(
                    routes ->
                        routes.read(
                            "products/read",
                            Wire.object(),
                            "skus",
                            requireNonNull(known.get(true))))
                .orElse(List.of()));
    // That module does not tell what a video shows, and a save would lose it.
    Stream<String> withVideos =
        found.values().stream()
            .filter(product -> !product.gallery().stream().allMatch(Picture::image))
            .map(StoredProduct::sku);
    found.putAll(
        ProductJson.byKey(
            search(fields)
                .anyOf(
                    "sku",
                    Stream.concat(withVideos, requireNonNull(known.get(false)).stream())
                        .toList())));
    return found;
  }

  /** Adds the parts that no search shows. */
  private Map<String, StoredProduct> completed(
      Map<String, StoredProduct> products, Function<String, Parts> parts) {
    Function<BiPredicate<StoredProduct, Parts>, List<StoredProduct>> those =
        test ->
            products.entrySet().stream()
                .filter(entry -> test.test(entry.getValue(), parts.apply(entry.getKey())))
                .map(Map.Entry::getValue)
                .toList();
    Map<Integer, Map<String, BigDecimal>> items =
        StockItems.of(store)
            .read(
                store,
                those.apply(
                    (product, asked) ->
                        product.stock().item().isEmpty()
                            && (asked.has(Parts.Part.STOCK)
                                || (asked.has(Parts.Part.LEVELS)
                                    && (product.composite() || !lists.bySource())))));
    Map<String, Map<String, Level>> levels =
        lists.levels(
            skus(
                those.apply(
                    (product, asked) ->
                        asked.has(Parts.Part.LEVELS) && !product.composite() && lists.bySource())));
    Map<String, List<TierItem.Tier>> tiers =
        lists.tiers(skus(those.apply((product, asked) -> asked.has(Parts.Part.TIERS))));
    Map<String, Map<Integer, ViewState>> views = new HashMap<>();
    for (StoreSchema.View view :
        Parts.union(products.keySet().stream().map(parts).toList()).views()) {
      ProductJson.byKey(
              search("")
                  .in(view.code())
                  .anyOf(
                      "sku", skus(those.apply((product, asked) -> asked.views().contains(view)))))
          .forEach(
              (key, shown) ->
                  views
                      .computeIfAbsent(key, first -> new HashMap<>())
                      .put(view.id(), view(products.getOrDefault(key, shown), shown)));
    }
    Map<String, StoredProduct> completed = new HashMap<>();
    products.forEach(
        (key, product) -> {
          Map<String, BigDecimal> item = items.getOrDefault(product.id(), product.stock().item());
          Stock stock =
              new Stock(
                  item,
                  parts.apply(key).has(Parts.Part.LEVELS)
                          && !lists.bySource()
                          && !product.composite()
                      ? onlyLevel(item)
                      : levels.getOrDefault(key, Map.of()));
          completed.put(
              key,
              product
                  .with(stock)
                  .withTiers(tiers.getOrDefault(key, List.of()))
                  .withViews(views.getOrDefault(key, Map.of())));
        });
    return completed;
  }

  /** Without the inventory modules, the stock item holds the quantity. */
  private static Map<String, Level> onlyLevel(Map<String, BigDecimal> item) {
    return item.isEmpty()
        ? Map.of()
        : Map.of(
            StockItem.DEFAULT_SOURCE,
            new Level(
                StockItem.DEFAULT_SOURCE,
                item.getOrDefault("qty", BigDecimal.ZERO),
                item.getOrDefault("is_in_stock", BigDecimal.ZERO).signum() > 0));
  }

  private static ViewState view(StoredProduct defaults, StoredProduct shown) {
    Map<String, String> own = new HashMap<>();
    Stream.concat(defaults.values().keySet().stream(), shown.values().keySet().stream())
        .filter(code -> !shown.value(code).equals(defaults.value(code)))
        .forEach(code -> own.put(code, shown.value(code)));
    return new ViewState(own, false, Set.of(), shown.gallery(), Map.of());
  }

  private static List<String> skus(List<StoredProduct> products) {
    return products.stream().map(StoredProduct::sku).toList();
  }
}
