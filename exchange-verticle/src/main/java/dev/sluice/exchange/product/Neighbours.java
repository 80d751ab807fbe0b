package dev.sluice.exchange.product;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.engine.Engine;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** The products that a batch's rows point at: variants, parts and linked products. */
final class Neighbours implements Facet {
  private final StoreSession store;
  private final boolean checkOnly;
  private final ImportOptions options;
  private Map<String, StoredProduct> bySku = Map.of();
  private final Map<Integer, StoredProduct> byId = new HashMap<>();
  private Map<String, Siblings.Sibling> siblings = Map.of();

  Neighbours(StoreSession store, Batch batch) {
    this.store = store;
    this.checkOnly = batch.checkOnly();
    this.options = batch.options();
  }

  @Override
  public void prepare(List<Draft> drafts) {
    Set<String> skus = new LinkedHashSet<>();
    drafts.forEach(
        draft ->
            draft
                .wanted
                .lists()
                .forEach(
                    (list, entries) -> {
                      switch (list) {
                        case VARIANTS, ASSOCIATED, RELATED, CROSSSELL, UPSELL ->
                            entries.forEach(entry -> skus.add(entry.key()));
                        case BUNDLE ->
                            entries.forEach(
                                option ->
                                    option.children().forEach(choice -> skus.add(choice.key())));
                        default -> {}
                      }
                    }));
    // A read-back needs the same products as the save did.
    if (!skus.stream().map(Names::key).allMatch(bySku::containsKey)) {
      bySku =
          Engine.of(store, options)
              .map(engine -> StoredProduct.byKey(engine.products("skus", skus)))
              .orElseGet(
                  () ->
                      StoredProduct.read(
                          store, StoreCall.ALL, skus, "id,sku,type_id,custom_attributes"));
      bySku.values().forEach(product -> byId.put(product.id(), product));
      Set<String> missing =
          skus.stream().map(Names::key).filter(key -> !bySku.containsKey(key)).collect(toSet());
      siblings = missing.isEmpty() ? Map.of() : store.siblings(missing).byUnit();
    }
    List<String> linked =
        drafts.stream()
            .filter(draft -> draft.wanted.lists().containsKey(ProductList.VARIANTS))
            .flatMap(draft -> draft.stored.extension("configurable_product_links").valueStream())
            .filter(id -> !byId.containsKey(id.asInt()))
            .map(JsonNode::asText)
            .toList();
    new Search(store::call, "V1/products", "id,sku,type_id,custom_attributes")
        .sortedBy("entity_id").anyOf("entity_id", linked).stream()
            .map(StoredProduct::new)
            .forEach(product -> byId.put(product.id(), product));
  }

  /** It only reads, for the other facets. */
  @Override
  public void plan(Draft draft) {}

  Optional<StoredProduct> find(String sku) {
    return Optional.ofNullable(bySku.get(Names.key(sku)));
  }

  Optional<StoredProduct> withId(int id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** Whether the import has a row for the SKU that is still to come. */
  boolean coming(String sku) {
    Siblings.Sibling row = siblings.get(Names.key(sku));
    return row != null && row.status() != RowStatus.FAILED && row.status() != RowStatus.SKIPPED;
  }

  /** Fails the row if one is missing. Returns false if, in a check, some are not there yet. */
  boolean requireAll(String column, List<String> skus) {
    List<String> missing = skus.stream().filter(sku -> find(sku).isEmpty()).toList();
    missing.stream()
        .filter(sku -> !checkOnly || !coming(sku))
        .findFirst()
        .ifPresent(
            sku -> {
              Siblings.Sibling row = siblings.get(Names.key(sku));
              String why =
                  row == null
                      ? "Check the SKU, or add a row for it."
                      : "Its row on line "
                          + row.line()
                          + (row.status() == RowStatus.SKIPPED
                              ? " was skipped."
                              : " failed: mend that first.");
              throw new RowFault(
                  RowFault.Code.DEPENDENCY,
                  column,
                  RowFault.quote(sku)
                      + " is not in the store. "
                      + why
                      + (missing.size() > 1
                          ? " Also missing: "
                              + StringUtils.abbreviate(
                                  missing.stream()
                                      .filter(other -> !other.equals(sku))
                                      .collect(joining(", ")),
                                  300)
                              + "."
                          : ""));
            });
    return missing.isEmpty();
  }
}
