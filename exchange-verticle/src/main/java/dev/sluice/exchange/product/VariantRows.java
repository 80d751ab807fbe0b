package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.GroupedVariant;
import dev.sluice.exchange.compare.UrlKey;
import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductDraft;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.Terms;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rows of a batch that are variants of a group. They are hidden, and fail before they are
 * written if their configurable could not take them.
 */
final class VariantRows {
  private final Batch batch;
  private final StoreSession store;
  private final ProductReader reader;
  private final Map<String, StoredProduct> parents;

  VariantRows(
      Batch batch, StoreSession store, ProductReader reader, List<Rows<ProductItem>> units) {
    this.batch = batch;
    this.store = store;
    this.reader = reader;
    List<String> skus =
        units.stream()
            .flatMap(rows -> terms(rows).stream())
            .map(Terms.Variant::parent)
            .distinct()
            .toList();
    this.parents =
        skus.isEmpty()
            ? Map.of()
            : reader.read(
                Query.all(skus, Parts.of(Set.of(), Parts.Part.FIELDS, Parts.Part.VARIANTS)));
  }

  private static Optional<Terms.Variant> terms(Rows<ProductItem> rows) {
    for (Rows.Row<ProductItem> row : rows.open()) {
      if (row.item().meant().variant() != null) {
        return Optional.of(row.item().meant().variant());
      }
    }
    return Optional.empty();
  }

  private StoredProduct parent(Terms.Variant terms) {
    return parents.getOrDefault(Names.key(terms.parent()), StoredProduct.ABSENT);
  }

  private List<String> held(Terms.Variant terms) {
    StoredProduct parent = parent(terms);
    return parent.variation().variants().isEmpty()
        ? List.of()
        : Family.codes(List.of(parent), store.schema().products()).stream().sorted().toList();
  }

  /** Before the product is read. Returns the attributes whose stored values its check needs. */
  Set<String> prepare(Rows<ProductItem> rows) {
    Terms.Variant terms = terms(rows).orElse(null);
    if (terms == null) {
      return Set.of();
    }
    if (batch.options().behaviour() == Behaviour.UPDATE && !parent(terms).exists()) {
      // Hidden, with no configurable to show it, it would be gone from the shop.
      rows.rewrite(item -> item.edit().terms(item.meant().as((Terms.Variant) null)).item());
      return Set.of();
    }
    for (Rows.Row<ProductItem> row : rows.open()) {
      Optional.ofNullable(row.item().meant().variant())
          .map(Terms.Variant::problem)
          .ifPresent(
              problem ->
                  rows.fail(
                      row,
                      new RowFault(RowFault.Code.BAD_VALUE, problem.column(), problem.text())));
    }
    boolean defaults = rows.any(item -> item.view() == null);
    List<String> axes = Stream.concat(terms.axes().sure().stream(), held(terms).stream()).toList();
    rows.rewrite(
        item -> {
          ProductDraft hidden =
              item.edit()
                  .withoutValues(
                      code ->
                          code.equals("visibility")
                              || (terms.lendsKey() && code.equals(UrlKey.CODE)));
          if (item.view() == null || !defaults) {
            hidden.value("visibility", ProductColumns.NOT_VISIBLE);
          }
          Set<String> optional =
              item.meant().optional().stream()
                  .filter(code -> !axes.contains(code))
                  .collect(toSet());
          return hidden.terms(new Terms(optional, item.meant().variant(), null)).item();
        });
    return Stream.concat(axes.stream(), terms.axes().possible().stream()).collect(toSet());
  }

  /** Once the products are read. */
  void check(List<ProductUnit> products) {
    Map<ProductUnit, Terms.Variant> variants = new LinkedHashMap<>();
    products.forEach(
        product -> terms(product.rows()).ifPresent(terms -> variants.put(product, terms)));
    Map<Integer, StoredProduct> siblings =
        siblings(
            variants.entrySet().stream()
                .filter(
                    one -> !GroupedVariant.linked(parent(one.getValue()), one.getKey().stored()))
                .map(Map.Entry::getValue)
                .toList());
    variants.forEach(
        (product, terms) -> {
          StoredProduct parent = parent(terms);
          Rows<ProductItem> rows = product.rows();
          List<ProductItem> items =
              rows.open().stream()
                  .map(
                      row ->
                          rows.any(item -> item.view() == null)
                              ? row.item()
                              : row.item().withoutView())
                  .toList();
          try {
            new GroupedVariant(
                    terms,
                    parent,
                    held(terms),
                    parent.variation().variants().stream()
                        .map(siblings::get)
                        .filter(Objects::nonNull)
                        .toList())
                .check(
                    product.stored(),
                    TargetLookup.after(
                        store, product.stored(), rows.open().get(0).member().line(), items));
          } catch (RowFault fault) {
            rows.fail(fault);
          }
        });
  }

  /**
   * By id, the variants that the configurables of some rows have, as the import will leave them.
   * Under replace, those that it lacks will go.
   */
  private Map<Integer, StoredProduct> siblings(List<Terms.Variant> joining) {
    List<Integer> ids =
        joining.stream()
            .flatMap(terms -> parent(terms).variation().variants().stream())
            .distinct()
            .toList();
    if (ids.isEmpty()) {
      return Map.of();
    }
    Set<String> codes =
        joining.stream()
            .flatMap(terms -> Stream.concat(terms.axes().all().stream(), held(terms).stream()))
            .collect(toSet());
    Collection<StoredProduct> stored = reader.withIds(ids, Parts.of(codes)).values();
    Map<String, Siblings.Sibling> rows =
        store
            .siblingsToCome(
                stored.stream().map(variant -> Names.key(variant.sku())).collect(toSet()))
            .byUnit();
    Map<Integer, StoredProduct> siblings = new HashMap<>();
    for (StoredProduct variant : stored) {
      Siblings.Sibling row = rows.get(Names.key(variant.sku()));
      if (row != null) {
        siblings.put(
            variant.id(),
            TargetLookup.after(store, variant, row.line(), TargetLookup.items(row.due())));
      } else if (batch.options().behaviour() != Behaviour.REPLACE) {
        siblings.put(variant.id(), variant);
      }
    }
    return siblings;
  }
}
