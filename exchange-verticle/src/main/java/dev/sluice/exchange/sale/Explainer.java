package dev.sluice.exchange.sale;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Hindrance;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.Explanation;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tells for each website whether shoppers can find and buy a product, and if not, why. It changes
 * nothing.
 */
public record Explainer(StoreReader store) {
  private static final String REINDEX = "bin/magento indexer:reindex ";

  /** Empty if the store has no such product. */
  public Optional<Explanation> explain(String sku) {
    StoreSchema schema = store.schema();
    ProductReader reader = ProductReader.of(store);
    Map<Integer, StoreSchema.View> views =
        schema.sites().views().stream().collect(toMap(StoreSchema.View::id, view -> view));
    Parts parts =
        Parts.union(
            List.of(
                Outlook.PARTS,
                new Parts(
                    Set.of(),
                    Set.of(),
                    schema.outlets().stream()
                        .map(outlet -> requireNonNull(views.get(outlet.view())))
                        .collect(toSet()))));
    Query query =
        new Query(sku, parts)
            .widened(Parts.of(Set.of(), Parts.Part.VARIANTS, Parts.Part.LINKS, Parts.Part.BUNDLE));
    StoredProduct product = reader.read(List.of(query)).get(Names.key(sku));
    if (product == null) {
      return Optional.empty();
    }
    List<List<StoredProduct>> needs = Needs.read(reader, List.of(product), parts).apply(product);
    Optional<Indexes> indexes = Indexes.read(store::call, schema, product.id());
    List<Explanation.OnWebsite> websites = new ArrayList<>();
    for (StoreSchema.Outlet outlet : schema.outlets()) {
      StoreSchema.View view = requireNonNull(views.get(outlet.view()));
      Outlook outlook =
          new Outlook(
              outlet,
              view,
              schema.stockDefaults(),
              shownCategories(product, outlet, view)::contains);
      websites.add(onWebsite(product, outlook, outlook.reasons(product, needs), indexes));
    }
    return Optional.of(
        new Explanation(
            product.sku(),
            product.type(),
            websites,
            indexes.isPresent()
                ? List.of()
                : List.of(
                    "Without Sluice's Magento module, the indexers' backlog and what open orders hold cannot be read.")));
  }

  private Explanation.OnWebsite onWebsite(
      StoredProduct product,
      Outlook outlook,
      List<Explanation.Reason> ofData,
      Optional<Indexes> indexes) {
    int id = outlook.outlet().website();
    List<Explanation.Reason> reasons = new ArrayList<>(ofData);
    Optional<Indexes.OnWebsite> rows =
        indexes.flatMap(
            all -> all.websites().stream().filter(row -> row.website() == id).findFirst());
    boolean sound = ofData.stream().noneMatch(reason -> reason.cause().stopsSale());
    if (sound
        && rows.isPresent()
        && outlook
            .spare(product)
            .filter(spare -> spare.compareTo(rows.get().reserved()) <= 0)
            .isPresent()) {
      reasons.add(
          0,
          new Explanation.Reason(
              Hindrance.NO_STOCK,
              "Orders that are not yet shipped hold all of its stock ("
                  + Decimals.plain(rows.get().reserved())
                  + ")."));
      sound = false;
    }
    boolean shownSoldOut =
        indexes.filter(Indexes::showsOutOfStock).isPresent()
            && reasons.stream()
                .noneMatch(
                    reason ->
                        reason.cause() == Hindrance.NOT_ON_WEBSITE
                            || reason.cause() == Hindrance.DISABLED);
    boolean buyable = sound && rows.map(Indexes.OnWebsite::salable).orElse(true);
    boolean due = (sound || shownSoldOut) && outlook.reachable(product);
    boolean findable =
        due
            && (buyable || shownSoldOut)
            && rows.map(Indexes.OnWebsite::priced).orElseGet(() -> listed(product, outlook.view()));
    String pending =
        indexes.map(all -> all.names(indexer -> indexer.waiting() || !indexer.valid())).orElse("");
    if (sound && !pending.isEmpty()) {
      reasons.add(
          new Explanation.Reason(
              Hindrance.INDEX_BEHIND,
              "Shoppers may see an earlier state of it until the store's cron has updated some indexes."
                  + (indexes.filter(Indexes::cronRuns).isPresent()
                      ? ""
                      : " That cron does not run.")
                  + " To do it now: "
                  + REINDEX
                  + pending));
    } else if (sound != buyable || due != findable) {
      reasons.add(
          new Explanation.Reason(
              Hindrance.INDEX_BEHIND,
              "Its data is in order, but the store's "
                  + (sound != buyable ? "stock" : "price")
                  + " index does not have it so. Run: "
                  + REINDEX
                  + (store.schema().inventory().enabled() ? "inventory " : "")
                  + "cataloginventory_stock catalog_product_price catalogsearch_fulltext"));
    }
    return new Explanation.OnWebsite(
        store.schema().sites().websites().stream()
            .filter(site -> site.id() == id)
            .findFirst()
            .orElseThrow()
            .code(),
        findable,
        buyable,
        reasons);
  }

  /** A store view can switch a category off for itself. */
  private Set<Integer> shownCategories(
      StoredProduct product, StoreSchema.Outlet outlet, StoreSchema.View view) {
    return new Search(store::call, "V1/categories/list", "id,path,is_active")
            .in(view.code())
            .anyOf(
                "entity_id", product.categories().keySet().stream().map(String::valueOf).toList())
            .stream()
            .filter(
                category ->
                    category.path("is_active").asBoolean()
                        && outlet.roots().stream()
                            .anyMatch(
                                root -> category.path("path").asText().contains("/" + root + "/")))
            .map(category -> category.path("id").asInt())
            .collect(toSet());
  }

  /**
   * The route that feeds the storefront's widgets goes by the price index, as listings do. True if
   * the store lacks it.
   */
  private boolean listed(StoredProduct product, StoreSchema.View view) {
    String filter = "searchCriteria[filter_groups][0][filters][0]";
    return StoreClient.ifOffered(
            () ->
                store.call(
                    StoreCall.get(
                            "V1/products-render-info",
                            Map.of(
                                filter + "[field]",
                                "entity_id",
                                filter + "[value]",
                                Integer.toString(product.id()),
                                "storeId",
                                Integer.toString(view.id()),
                                "currencyCode",
                                store.schema().sites().currency(),
                                "fields",
                                "items[id]"))
                        .in(view.code())))
        .map(answer -> !answer.path("items").isEmpty())
        .orElse(true);
  }
}
