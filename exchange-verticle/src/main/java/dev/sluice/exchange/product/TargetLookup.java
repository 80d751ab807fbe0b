package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.Comparison;
import dev.sluice.exchange.compare.Identity;
import dev.sluice.exchange.compare.LinkTargets;
import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.schema.Options;
import dev.sluice.exchange.state.ModuleProducts;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.applying.Undone;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** Reads the products that a batch's rows point at. */
record TargetLookup(Batch batch, StoreSession store, ProductReader reader) {

  LinkTargets read(List<Comparison> all) {
    List<Comparison> products =
        all.stream().filter(product -> !product.wanted().lists().isEmpty()).toList();
    if (products.isEmpty()) {
      return LinkTargets.NONE;
    }
    Set<String> skus =
        products.stream()
            .flatMap(product -> LinkTargets.named(product.wanted()))
            .collect(toCollection(LinkedHashSet::new));
    List<StoredProduct> parents =
        products.stream()
            .filter(product -> product.wanted().lists().containsKey(ProductList.VARIANTS))
            .map(Comparison::stored)
            .toList();
    Set<String> codes = new HashSet<>(Family.codes(parents, store.schema().products()));
    products.forEach(
        product ->
            product
                .wanted()
                .lists()
                .getOrDefault(ProductList.VARIANTS, List.of())
                .forEach(variant -> codes.addAll(variant.fields().keySet())));
    boolean hiding =
        !(reader instanceof ModuleProducts)
            && products.stream()
                .anyMatch(product -> product.wanted().lists().containsKey(ProductList.ASSOCIATED));
    Map<String, StoredProduct> bySku =
        new HashMap<>(
            reader.read(
                Query.all(skus, hiding ? Parts.of(codes, Parts.Part.FIELDS) : Parts.of(codes))));
    Set<String> asked =
        skus.stream()
            .map(Names::key)
            .filter(key -> batch.checkOnly() || !bySku.containsKey(key))
            .collect(toSet());
    Map<String, Siblings.Sibling> rows =
        asked.isEmpty() ? Map.of() : store.siblings(asked).byUnit();
    rows.forEach(
        (key, row) -> {
          if (batch.checkOnly() && !row.due().isEmpty()) {
            bySku.put(
                key,
                after(
                    store,
                    bySku.getOrDefault(key, StoredProduct.ABSENT),
                    row.line(),
                    items(due(row))));
          }
        });
    Map<Integer, StoredProduct> byId = new HashMap<>();
    bySku.values().forEach(product -> byId.put(product.id(), product));
    byId.putAll(
        reader.withIds(
            parents.stream()
                .flatMap(parent -> parent.variation().variants().stream())
                .filter(id -> !byId.containsKey(id))
                .toList(),
            Parts.of(codes)));
    // Another node may have made the options that the variants have.
    for (String code : codes) {
      Optional.ofNullable(store.schema().products().attributes().get(code))
          .ifPresent(
              attribute ->
                  Options.of(store)
                      .learn(
                          store,
                          attribute,
                          byId.values().stream()
                              .map(product -> product.value(code))
                              .collect(toSet())));
    }
    return new LinkTargets(bySku, byId, rows, batch.pass() < ProductWriter.LINKS_PASS);
  }

  /**
   * A product as its own rows will leave it, before they are written. A new one gets a stand-in for
   * its id.
   */
  static StoredProduct after(
      StoreSession store, StoredProduct stored, int line, List<ProductItem> items) {
    Map<String, String> values = new HashMap<>(stored.values());
    String sku = stored.sku();
    String type = stored.type();
    for (ProductItem item : items) {
      if (item.view() == null) {
        values.putAll(item.values());
        item.newOptions()
            .forEach(
                (code, labels) ->
                    values.put(
                        code,
                        Options.of(store)
                            .idOf(
                                requireNonNull(store.schema().products().attributes().get(code)),
                                labels.get(0))));
      }
      sku = StringUtils.defaultIfEmpty(sku, item.sku());
      type =
          requireNonNullElse(
              item.type(), StringUtils.defaultIfEmpty(type, Identity.impliedType(item)));
    }
    return StoredProduct.of(stored.exists() ? stored.id() : -line, sku, type, values);
  }

  static List<ProductItem> items(List<String> json) {
    return json.stream().map(item -> Wire.fromJson(item, ProductItem.class)).toList();
  }

  /** Of an undo's row, the items that make a deleted product again. */
  private List<String> due(Siblings.Sibling row) {
    return !batch.options().undoes()
        ? row.due()
        : Wire.fromJson(row.due().get(0), Undone.class).changes().stream()
            .filter(change -> change.field().equals("sku") && change.to() == null)
            .flatMap(change -> requireNonNull(change.trace()).undo().stream())
            .map(Wire::toJson)
            .toList();
  }
}
