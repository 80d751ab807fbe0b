package dev.sluice.exchange.export;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.category.CategoryTree;
import dev.sluice.exchange.product.StoredProduct;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.stock.Level;
import dev.sluice.exchange.stock.Levels;
import dev.sluice.exchange.stock.StockItems;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.ExportPage;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes products as rows: one of default values, and one for each store view that differs from it.
 */
final class ProductRows {
  private static final List<String> FIRST =
      List.of(
          "sku",
          "store_view_code",
          ProductColumns.SET,
          ProductColumns.TYPE,
          ProductColumns.CATEGORIES,
          ProductColumns.WEBSITES);
  private static final List<String> STOCK =
      Stream.concat(
              Stream.of("qty", "is_in_stock", "is_qty_decimal"),
              new TreeMap<>(ProductColumns.STOCK_SWITCHES)
                  .entrySet().stream().flatMap(pair -> Stream.of(pair.getKey(), pair.getValue())))
          .toList();

  private final StoreReader store;
  private final List<Attribute> attributes;

  ProductRows(StoreReader store) {
    this.store = store;
    this.attributes =
        store.schema().products().attributes().values().stream()
            .filter(ProductColumns::portable)
            .sorted(comparingInt(Attribute::id))
            .toList();
  }

  ExportPage page(List<StoredProduct> products, int last) {
    List<String> header =
        Stream.of(
                FIRST.stream(),
                attributes.stream().map(Attribute::code).map(ProductColumns::of),
                STOCK.stream().map(ProductColumns::of),
                ListColumns.COLUMNS.stream())
            .flatMap(names -> names)
            .toList();
    Map<String, Map<String, StoredProduct>> byView = new LinkedHashMap<>();
    store
        .schema()
        .sites()
        .views()
        .forEach(
            view ->
                byView.put(
                    view.code(),
                    StoredProduct.read(
                        store,
                        view.code(),
                        products.stream().map(StoredProduct::sku).toList(),
                        "")));
    Map<Integer, JsonNode> items = StockItems.of(store).read(store, products);
    Map<String, Map<String, Level>> levels =
        new Levels(store)
            .of(
                products.stream()
                    .filter(product -> !StoredProduct.composite(product.type()))
                    .toList());
    ListColumns lists = new ListColumns(store, products);
    List<Map<String, String>> rows = new ArrayList<>();
    for (StoredProduct product : products) {
      Map<String, String> row = defaults(product);
      stock(
          row,
          product,
          items.getOrDefault(product.id(), MissingNode.getInstance()),
          levels.getOrDefault(Names.key(product.sku()), Map.of()).get(StockItem.DEFAULT_SOURCE));
      lists.addTo(row, product);
      rows.add(row);
      byView.forEach(
          (view, found) ->
              viewRow(view, product, found.getOrDefault(Names.key(product.sku()), product))
                  .ifPresent(rows::add));
    }
    return new ExportPage(
        header,
        rows.stream()
            .map(row -> header.stream().map(column -> row.getOrDefault(column, "")).toList())
            .toList(),
        last);
  }

  private Map<String, String> defaults(StoredProduct product) {
    Map<String, String> row = values(product, attribute -> true);
    row.put("sku", product.sku());
    row.put(ProductColumns.TYPE, product.type());
    row.put(ProductColumns.SET, set(product).map(StoreSchema.AttributeSet::name).orElse(""));
    Set<Integer> websites =
        product.extension("website_ids").valueStream().map(JsonNode::asInt).collect(toSet());
    row.put(
        ProductColumns.WEBSITES,
        store.schema().sites().websites().stream()
            .filter(site -> websites.contains(site.id()))
            .map(StoreSchema.Website::code)
            .collect(joining(",")));
    row.put(
        ProductColumns.CATEGORIES,
        product
            .extension("category_links")
            .valueStream()
            .map(link -> CategoryTree.of(store).spell(store, link.path("category_id").asInt()))
            .filter(path -> !path.startsWith("#"))
            .map(path -> path.replace(",", "\\,"))
            .sorted()
            .collect(joining(",")));
    return row;
  }

  private Optional<Map<String, String>> viewRow(
      String view, StoredProduct defaults, StoredProduct inView) {
    Map<String, String> row =
        values(
            inView,
            attribute ->
                attribute.scope() != Attribute.Scope.GLOBAL
                    && !attribute
                        .canonical(inView.value(attribute.code()))
                        .equals(attribute.canonical(defaults.value(attribute.code()))));
    if (row.isEmpty()) {
      return Optional.empty();
    }
    row.putAll(Map.of("sku", defaults.sku(), "store_view_code", view));
    return Optional.of(row);
  }

  private Map<String, String> values(StoredProduct product, Predicate<Attribute> wanted) {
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
                    cell(attribute, attribute.canonical(product.value(attribute.code())))));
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
      if (!leadsBack
          || !label.equals(Names.trim(label))
          || (attribute.multiple() && label.contains("|"))) {
        return "";
      }
      labels.add(label);
    }
    return String.join("|", labels);
  }

  private static void stock(
      Map<String, String> row, StoredProduct product, JsonNode item, @Nullable Level level) {
    for (String field : STOCK) {
      row.put(
          ProductColumns.of(field),
          item.path(field).isNumber()
              ? Export.number(item.path(field).decimalValue())
              : Fields.text(item.path(field)));
    }
    row.put("qty", level == null ? "" : Export.number(level.quantity()));
    if (!StoredProduct.composite(product.type())) {
      row.put("is_in_stock", level == null ? "" : level.inStock() ? "1" : "0");
    }
  }

  private Optional<StoreSchema.AttributeSet> set(StoredProduct product) {
    return store.schema().products().sets().stream()
        .filter(set -> set.id() == product.path("attribute_set_id").asInt())
        .findFirst();
  }
}
