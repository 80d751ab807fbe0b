package dev.sluice.exchange.export;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.shared.columns.ExportColumns;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/**
 * Writes products as rows: one of default values, and one for each store view that has values of
 * its own.
 */
final class ProductRows {
  private final StoreReader store;
  private final List<Attribute> attributes;

  ProductRows(StoreReader store) {
    this.store = store;
    this.attributes = ExportColumns.attributes(store.schema());
  }

  /**
   * What has to be read for some columns. Store views take a search each, and stock a few calls.
   */
  Parts parts(List<String> columns) {
    Parts all = Parts.union(List.of(Parts.everything(store.schema().sites())));
    if (ExportColumns.STOCK_FIELDS.stream().map(ProductColumns::of).noneMatch(columns::contains)) {
      all.parts().removeAll(Set.of(Parts.Part.STOCK, Parts.Part.LEVELS));
    }
    if (!columns.contains(ProductList.BUNDLE.column())
        && !new ExportColumns(ExportWanted.Type.PRODUCT, store.schema()).hasViewRows(columns)) {
      all.views().clear();
    }
    return all;
  }

  /** A store view has a row only if it has a value in one of the columns. */
  List<Map<String, String>> of(List<StoredProduct> products, List<String> columns) {
    CategoryTree.of(store)
        .learn(
            store,
            products.stream()
                .flatMap(product -> product.categories().keySet().stream())
                .collect(toSet()));
    ListColumns lists = new ListColumns(store, products);
    List<Map<String, String>> rows = new ArrayList<>();
    for (StoredProduct product : products) {
      Map<String, String> row = defaults(product);
      stock(row, product);
      lists.addTo(row, product);
      rows.add(row);
      store
          .schema()
          .sites()
          .views()
          .forEach(view -> viewRow(view, product, columns).ifPresent(rows::add));
    }
    return rows;
  }

  private Map<String, String> defaults(StoredProduct product) {
    Map<String, String> row = values(product, product.values(), attribute -> true);
    row.put("sku", product.sku());
    row.put(ProductColumns.TYPE, product.type());
    row.put(ProductColumns.SET, set(product).map(StoreSchema.AttributeSet::name).orElse(""));

    row.put(
        ProductColumns.WEBSITES,
        store.schema().sites().websites().stream()
            .filter(site -> product.websites().contains(site.id()))
            .map(StoreSchema.Website::code)
            .collect(joining(",")));
    Map<String, List<Integer>> positions = new TreeMap<>();
    product
        .categories()
        .forEach(
            (id, position) ->
                positions
                    .computeIfAbsent(
                        CategoryTree.of(store).spell(id).replace(",", "\\,"),
                        first -> new ArrayList<>())
                    .add(position));
    positions.keySet().removeIf(path -> path.startsWith("#"));
    row.put(ProductColumns.CATEGORIES, String.join(",", positions.keySet()));
    // Of two categories with one path, a file could not tell which has the position.
    row.put(
        ProductColumns.own(ProductColumns.POSITIONS, store.schema().products()),
        positions.entrySet().stream()
            .filter(path -> path.getValue().size() == 1)
            .map(path -> path.getKey() + "=" + path.getValue().get(0))
            .collect(joining(",")));
    return row;
  }

  private Optional<Map<String, String>> viewRow(
      StoreSchema.View view, StoredProduct product, List<String> columns) {
    ViewState state = product.in(view);
    Map<String, String> row =
        values(product, state.own(), attribute -> attribute.scope() != Attribute.Scope.GLOBAL);
    row.put(
        ProductList.OPTIONS.column(),
        ListColumns.titles(product, state.titles(ProductList.OPTIONS)));
    row.values().removeIf(String::isEmpty);
    row.keySet().retainAll(columns);
    if (row.isEmpty()) {
      return Optional.empty();
    }
    row.putAll(Map.of("sku", product.sku(), ExportColumns.VIEW, view.code()));
    return Optional.of(row);
  }

  private Map<String, String> values(
      StoredProduct product, Map<String, String> held, Predicate<Attribute> wanted) {
    Map<String, String> row = new HashMap<>();
    Set<String> inSet = set(product).map(StoreSchema.AttributeSet::attributes).orElse(Set.of());
    attributes.stream()
        .filter(
            attribute ->
                inSet.contains(attribute.code())
                    && attribute.appliesTo(product.type())
                    && wanted.test(attribute))
        .forEach(
            attribute ->
                row.put(
                    ProductColumns.of(attribute.code()),
                    cell(attribute, attribute.canonical(held.getOrDefault(attribute.code(), "")))));
    row.values().removeIf(String::isEmpty);
    return row;
  }

  /** Empty if the labels would not lead back to the value. */
  static String cell(Attribute attribute, String value) {
    if (value.isEmpty() || attribute.code().equals("status")) {
      return value;
    }
    if (!attribute.choice()) {
      return attribute.backend().equals("decimal") ? Export.number(new BigDecimal(value)) : value;
    }
    List<String> labels = new ArrayList<>();
    for (String id : attribute.multiple() ? StringUtils.split(value, ',') : new String[] {value}) {
      String label = attribute.display(id);
      boolean leadsBack =
          attribute.options().stream()
              .filter(option -> option.label().equals(label))
              .findFirst()
              .filter(option -> option.value().equals(id))
              .isPresent();
      if (!leadsBack || !label.equals(Names.trim(label))) {
        return "";
      }
      labels.add(label);
    }
    return attribute.multiple()
            && labels.stream().anyMatch(label -> label.contains("|") || label.startsWith("\""))
        ? labels.stream()
            .map(label -> '"' + label.replace("\"", "\"\"") + '"')
            .collect(joining("|"))
        : String.join("|", labels);
  }

  private static void stock(Map<String, String> row, StoredProduct product) {
    for (String field : ExportColumns.STOCK_FIELDS) {
      row.put(
          ProductColumns.of(field),
          Optional.ofNullable(product.stock().item().get(field)).map(Export::number).orElse(""));
    }
    Level level = product.composite() ? null : product.stock().defaultLevel();
    row.put("qty", level == null ? "" : Export.number(level.quantity()));
    if (!product.composite()) {
      row.put("is_in_stock", level == null ? "" : level.inStock() ? "1" : "0");
    }
  }

  private Optional<StoreSchema.AttributeSet> set(StoredProduct product) {
    return store.schema().products().sets().stream()
        .filter(set -> set.id() == product.setId())
        .findFirst();
  }
}
