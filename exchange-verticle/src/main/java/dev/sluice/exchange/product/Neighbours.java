package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.engine.Engine;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.applying.Undone;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The products that a batch's rows point at: variants, parts and linked products. */
final class Neighbours implements Facet {
  private final StoreSession store;
  private final Outcomes outcomes;
  private final boolean checkOnly;
  private final boolean undoes;
  private Map<String, StoredProduct> bySku = Map.of();
  private final Map<Integer, StoredProduct> byId = new HashMap<>();
  private Map<String, Siblings.Sibling> siblings = Map.of();

  Neighbours(StoreSession store, Batch batch, Outcomes outcomes) {
    this.outcomes = outcomes;
    this.store = store;
    this.checkOnly = batch.checkOnly();
    this.undoes = batch.options().undoes();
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
          Engine.of(store)
              .map(engine -> StoredProduct.byKey(engine.products("skus", skus)))
              .orElseGet(
                  () ->
                      StoredProduct.read(
                          store, StoreCall.ALL, skus, "id,sku,type_id,custom_attributes"));
      Set<String> asked =
          skus.stream()
              .map(Names::key)
              .filter(key -> checkOnly || !bySku.containsKey(key))
              .collect(toSet());
      siblings = asked.isEmpty() ? Map.of() : store.siblings(asked).byUnit();
      siblings.forEach(
          (key, row) -> {
            if (checkOnly && !row.due().isEmpty()) {
              bySku.put(
                  key,
                  Foresight.after(
                      store, bySku.getOrDefault(key, Draft.NOTHING), itemsOf(row), -row.line()));
            }
          });
      bySku.values().forEach(product -> byId.put(product.id(), product));
    }
    List<Integer> linked =
        drafts.stream()
            .filter(draft -> draft.wanted.lists().containsKey(ProductList.VARIANTS))
            .flatMap(draft -> draft.stored.extension("configurable_product_links").valueStream())
            .filter(id -> !byId.containsKey(id.asInt()))
            .map(JsonNode::asInt)
            .toList();
    byId.putAll(StoredProduct.withIds(store, linked));
  }

  /** Of an undo's row, the items that make a deleted product again. */
  private List<String> itemsOf(Siblings.Sibling row) {
    return !undoes
        ? row.due()
        : Wire.fromJson(row.due().get(0), Undone.class).changes().stream()
            .filter(change -> change.field().equals("sku") && change.to() == null)
            .flatMap(change -> requireNonNull(change.trace()).undo().stream())
            .map(Wire::toJson)
            .toList();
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

  /**
   * A row's list, or null if it has none. An undo goes on without the products that are gone, since
   * its rows cannot be corrected.
   */
  @Nullable List<ListEntry> given(Draft draft, ProductList list) {
    List<ListEntry> given = draft.wanted.lists().get(list);
    if (given == null || !undoes) {
      return given;
    }
    List<ListEntry> left =
        given.stream()
            .filter(
                entry ->
                    find(entry.key()).isPresent() || siblings.containsKey(Names.key(entry.key())))
            .toList();
    if (left.size() < given.size()) {
      outcomes.warn(
          "Some products in " + list.column() + " have been deleted since, and were left out.");
    }
    return left;
  }

  /** Fails the row if one is missing. */
  void requireAll(String column, List<String> skus) {
    List<String> missing = skus.stream().filter(sku -> find(sku).isEmpty()).toList();
    missing.stream()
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
  }
}
