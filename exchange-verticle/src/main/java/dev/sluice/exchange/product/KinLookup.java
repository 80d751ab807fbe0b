package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.Comparison;
import dev.sluice.exchange.compare.Kin;
import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the configurables whose variants a batch gives other values, with their other variants. */
record KinLookup(Batch batch, StoreSession store, ProductReader reader) {
  /** By the variant's id. An undo only brings back what was there. */
  Map<Integer, List<Kin>> read(List<Comparison> products) {
    Set<Integer> ids =
        products.stream()
            .filter(Kin::mayMatter)
            .map(product -> product.stored().id())
            .collect(toSet());
    List<StoredProduct> parents =
        ids.isEmpty() || batch.options().undoes() ? List.of() : reader.parentsOf(ids);
    if (parents.isEmpty()) {
      return Map.of();
    }
    StoreSchema.Catalog catalog = store.schema().products();
    Map<Integer, StoredProduct> variants = Family.variants(reader, parents, catalog);
    Map<String, Siblings.Sibling> rows =
        store
            .siblingsToCome(
                Stream.concat(parents.stream(), variants.values().stream())
                    .map(product -> Names.key(product.sku()))
                    .collect(toSet()))
            .byUnit();
    Map<Integer, List<Kin>> kin = new HashMap<>();
    for (StoredProduct parent : parents) {
      Family family = Family.of(parent, variants, catalog);
      Set<String> staying = staying(parent, family, rows);
      for (StoredProduct variant : family.variants()) {
        if (ids.contains(variant.id()) && staying.contains(Names.key(variant.sku()))) {
          kin.computeIfAbsent(variant.id(), first -> new ArrayList<>())
              .add(
                  new Kin(
                      parent.sku(),
                      family.axes().stream().map(Family.Axis::code).toList(),
                      variant,
                      family.variants().stream()
                          .filter(
                              other ->
                                  other.id() != variant.id()
                                      && staying.contains(Names.key(other.sku())))
                          .map(other -> sibling(other, row(variant, rows), row(other, rows)))
                          .toList()));
        }
      }
    }
    return kin;
  }

  /** Under replace, the parent's own row may be about to let some go. */
  private Set<String> staying(
      StoredProduct parent, Family family, Map<String, Siblings.Sibling> rows) {
    List<ListEntry> named =
        batch.options().behaviour() != Behaviour.REPLACE
            ? List.of()
            : row(parent, rows).due().stream()
                .flatMap(
                    json ->
                        Wire.fromJson(json, ProductItem.class)
                            .lists()
                            .getOrDefault(ProductList.VARIANTS, List.of())
                            .stream())
                .toList();
    return (named.isEmpty()
            ? family.variants().stream().map(StoredProduct::sku)
            : named.stream().map(ListEntry::key))
        .map(Names::key)
        .collect(toSet());
  }

  private Kin.Sibling sibling(StoredProduct other, Siblings.Sibling own, Siblings.Sibling its) {
    return new Kin.Sibling(
        other,
        TargetLookup.after(store, other, its.line(), TargetLookup.items(its.due())),
        its.line() > own.line());
  }

  private static Siblings.Sibling row(StoredProduct product, Map<String, Siblings.Sibling> rows) {
    return rows.getOrDefault(
        Names.key(product.sku()), new Siblings.Sibling(0, RowStatus.UNCHANGED, List.of()));
  }
}
