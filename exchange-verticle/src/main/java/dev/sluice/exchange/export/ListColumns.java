package dev.sluice.exchange.export;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.product.StoredProduct;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Writes a product's images, links, variants, options and downloads as cells. */
final class ListColumns {
  private static final String LABELS = "additional_image_labels";
  private static final String HIDDEN = "hide_from_product_page";
  static final List<String> COLUMNS =
      Stream.of(
              ProductColumns.ROLES.stream().map(ProductColumns::of),
              Stream.of(ProductColumns.IMAGES, LABELS, HIDDEN),
              Arrays.stream(ProductList.values()).map(ProductList::column))
          .flatMap(names -> names)
          .toList();

  private final Collection<Attribute> attributes;
  private final Map<Integer, StoredProduct> variants;

  ListColumns(StoreReader store, List<StoredProduct> products) {
    attributes = store.schema().products().attributes().values();
    variants = StoredProduct.variantsOf(store, products);
  }

  void addTo(Map<String, String> row, StoredProduct product) {
    images(
        row,
        product
            .path("media_gallery_entries")
            .valueStream()
            .filter(entry -> !entry.path("file").asText().contains(","))
            .toList());
    for (ProductList list :
        List.of(
            ProductList.RELATED,
            ProductList.CROSSSELL,
            ProductList.UPSELL,
            ProductList.ASSOCIATED)) {
      row.put(
          list.column(),
          product
              .path("product_links")
              .valueStream()
              .filter(
                  link ->
                      link.path("link_type").asText().equalsIgnoreCase(list.name())
                          && !link.path("linked_product_sku").asText().contains(","))
              .sorted(comparingInt(link -> link.path("position").asInt()))
              .map(
                  link ->
                      link.path("linked_product_sku").asText()
                          + (list == ProductList.ASSOCIATED
                              ? "="
                                  + Export.number(
                                      Fields.number(link.at("/extension_attributes/qty")))
                              : ""))
              .collect(joining(",")));
    }
    variants(row, product);
    row.put(
        ProductList.OPTIONS.column(),
        entries(
            product.path("options"),
            option -> {
              String own = pairs(option, "name:title", "type", "required:is_require");
              return option.path("values").isEmpty()
                  ? Stream.of(
                      own
                          + pairs(
                              option,
                              "price",
                              "price_type",
                              "sku",
                              "max_characters",
                              "file_extension",
                              "image_size_x",
                              "image_size_y"))
                  : distinct(option.path("values"), "title")
                      .map(
                          value ->
                              own
                                  + pairs(
                                      value, "option_title:title", "price", "price_type", "sku"));
            }));
    row.put(
        ProductList.BUNDLE.column(),
        entries(
            product.extension("bundle_product_options"),
            option ->
                distinct(option.path("product_links"), "sku")
                    .map(
                        link ->
                            pairs(option, "name:title", "type", "required")
                                + pairs(
                                    link,
                                    "sku",
                                    "default:is_default",
                                    "default_qty:qty",
                                    "can_change_qty:can_change_quantity")
                                + (product.value("price_type").equals("1")
                                    ? pairs(link, "price")
                                        + ",price_type="
                                        + (link.path("price_type").asInt() == 1
                                            ? "percent"
                                            : "fixed")
                                    : ""))));
    row.put(
        ProductList.DOWNLOADS.column(),
        entries(
            product.extension("downloadable_product_links"),
            link ->
                Stream.of(
                    pairs(
                            link,
                            "title",
                            "price",
                            "sort_order",
                            "is_shareable",
                            "number_of_downloads")
                        + place(link, "link")
                        + place(link, "sample"))));
    row.put(
        ProductList.SAMPLES.column(),
        entries(
            product.extension("downloadable_product_samples"),
            sample -> Stream.of(pairs(sample, "title", "sort_order") + place(sample, "sample"))));
  }

  private static void images(Map<String, String> row, List<JsonNode> gallery) {
    gallery.forEach(
        entry ->
            entry
                .path("types")
                .forEach(
                    role ->
                        row.put(ProductColumns.of(role.asText()), entry.path("file").asText())));
    row.put(
        ProductColumns.IMAGES,
        gallery.stream().map(entry -> entry.path("file").asText()).collect(joining(",")));
    row.put(
        HIDDEN,
        gallery.stream()
            .filter(entry -> entry.path("disabled").asBoolean())
            .map(entry -> entry.path("file").asText())
            .collect(joining(",")));
    row.put(
        LABELS,
        StringUtils.stripEnd(
            gallery.stream()
                .map(entry -> entry.path("label").asText(""))
                .map(label -> label.contains(",") || !label.equals(Names.trim(label)) ? "" : label)
                .collect(joining(",")),
            ","));
  }

  /** Variants that the shop cannot sell, for want of values of their own, are left as they are. */
  private void variants(Map<String, String> row, StoredProduct product) {
    Map<Attribute, String> axes = new LinkedHashMap<>();
    product
        .extension("configurable_product_options")
        .forEach(
            option ->
                attributes.stream()
                    .filter(attribute -> attribute.id() == option.path("attribute_id").asInt())
                    .forEach(axis -> axes.put(axis, option.path("label").asText(""))));
    Map<List<String>, String> byValues = new LinkedHashMap<>();
    for (JsonNode id : product.extension("configurable_product_links")) {
      StoredProduct variant = variants.get(id.asInt());
      List<String> values =
          variant == null
              ? List.of()
              : axes.keySet().stream()
                  .map(
                      axis -> pair(axis.code(), ProductRows.cell(axis, variant.value(axis.code()))))
                  .toList();
      if (variant == null
          || values.isEmpty()
          || values.contains("")
          || byValues.put(values, pair("sku", variant.sku()).substring(1) + String.join("", values))
              != null) {
        return;
      }
    }
    row.put(ProductList.VARIANTS.column(), String.join("|", byValues.values()));
    if (!byValues.isEmpty()) {
      row.put(
          ProductList.VARIANT_LABELS.column(),
          StringUtils.stripStart(
              axes.entrySet().stream()
                  .map(axis -> pair(axis.getKey().code(), axis.getValue()))
                  .collect(joining()),
              ","));
    }
  }

  private static String entries(JsonNode list, Function<JsonNode, Stream<String>> texts) {
    return distinct(list, "title")
        .flatMap(texts)
        .map(text -> text.substring(1))
        .collect(joining("|"));
  }

  /** Of entries with one name, a file can speak only of the first. */
  private static Stream<JsonNode> distinct(JsonNode list, String field) {
    Set<String> seen = new HashSet<>();
    return list.valueStream().filter(entry -> seen.add(Names.fold(entry.path(field).asText())));
  }

  private static String place(JsonNode entry, String prefix) {
    String type = entry.path(prefix + "_type").asText("");
    return type.isEmpty() ? "" : pairs(entry, prefix + "_type", prefix + "_" + type);
  }

  /**
   * Each pair after a comma. A name is the key, or the key and the store's field with a colon
   * between.
   */
  private static String pairs(JsonNode entry, String... names) {
    return Arrays.stream(names)
        .map(
            name -> {
              JsonNode value = entry.path(name.substring(name.indexOf(':') + 1));
              return pair(
                  StringUtils.substringBefore(name, ":"),
                  value.isNumber() ? Export.number(value.decimalValue()) : Fields.text(value));
            })
        .collect(joining());
  }

  private static String pair(String key, String value) {
    return value.isEmpty()
        ? ""
        : ","
            + key
            + "="
            + (StringUtils.containsAny(value, ",|=\"") || !value.equals(Names.trim(value))
                ? '"' + value.replace("\"", "\"\"") + '"'
                : value);
  }
}
