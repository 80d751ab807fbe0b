package dev.sluice.exchange.export;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.edits.ListShape;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.shared.columns.ExportColumns;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.ProductVideo;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Writes a product's images, links, variants, options and downloads as cells. */
final class ListColumns {
  private final StoreSchema.Catalog catalog;
  private final List<StoreSchema.View> views;
  private final Map<Integer, StoredProduct> variants;

  ListColumns(StoreReader store, List<StoredProduct> products) {
    catalog = store.schema().products();
    views = store.schema().sites().views();
    variants = Family.variants(ProductReader.of(store), products, catalog);
  }

  void addTo(Map<String, String> row, StoredProduct product) {
    // A video's preview counts among the images only where it has a role or a caption.
    images(
        row,
        product.gallery().stream()
            .filter(
                picture ->
                    !picture.file().contains(",")
                        && (picture.image()
                            || picture.hidden()
                            || !picture.roles().isEmpty()
                            || !picture.label().isEmpty()))
            .toList());
    row.put(ProductColumns.own(ProductColumns.VIDEOS, catalog), videos(product));
    for (ProductList list : ProductList.LINKS) {
      row.put(
          list.column(),
          product.list(list).stream()
              .filter(link -> !link.text("linked_product_sku").contains(","))
              .sorted(comparingInt(link -> link.whole("position")))
              .map(
                  link ->
                      link.text("linked_product_sku")
                          + (list == ProductList.ASSOCIATED
                              ? "=" + StringUtils.defaultIfEmpty(cell(link, "qty"), "0")
                              : ""))
              .collect(joining(",")));
    }
    variants(row, product);
    row.put(
        ProductList.OPTIONS.column(),
        entries(
            product,
            ProductList.OPTIONS,
            option -> {
              String own = pairs(option, "name:title", "type", "required:is_require");
              return option.children().isEmpty()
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
                  : children(ProductList.OPTIONS, option)
                      .map(
                          value ->
                              own
                                  + pairs(
                                      value, "option_title:title", "price", "price_type", "sku"));
            }));
    row.put(
        ProductList.BUNDLE.column(),
        entries(
            product,
            ProductList.BUNDLE,
            option ->
                children(ProductList.BUNDLE, option)
                    .map(
                        link ->
                            pairs(option, "name:title", "type", "required")
                                + viewTitles(product, option)
                                + pairs(
                                    link,
                                    "sku",
                                    "default:is_default",
                                    "default_qty:qty",
                                    "can_change_qty:can_change_quantity")
                                + (product.value("price_type").equals("1")
                                    ? pairs(link, "price")
                                        + ",price_type="
                                        + (link.whole("price_type") == 1 ? "percent" : "fixed")
                                    : ""))));
    row.put(
        ProductList.DOWNLOADS.column(),
        entries(
            product,
            ProductList.DOWNLOADS,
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
            product,
            ProductList.SAMPLES,
            sample -> Stream.of(pairs(sample, "title", "sort_order") + place(sample, "sample"))));
  }

  /**
   * The custom options of a store view's row. Empty unless the view has a title of its own for
   * each, since a row gives them all.
   */
  static String titles(StoredProduct product, Map<String, String> titles) {
    if (product.list(ProductList.OPTIONS).stream()
        .flatMap(option -> Stream.concat(Stream.of(option), option.children().stream()))
        .noneMatch(entry -> titles.containsKey(ViewState.titleKey(ProductList.OPTIONS, entry)))) {
      return "";
    }
    Function<Entry, String> title =
        entry ->
            titles.getOrDefault(
                ViewState.titleKey(ProductList.OPTIONS, entry), entry.text("title"));
    return entries(
        product,
        ProductList.OPTIONS,
        option -> {
          String own = pair("name", title.apply(option)) + pairs(option, "type");
          return option.children().isEmpty()
              ? Stream.of(own)
              : children(ProductList.OPTIONS, option)
                  .map(value -> own + pair("option_title", title.apply(value)));
        });
  }

  private String viewTitles(StoredProduct product, Entry option) {
    return views.stream()
        .flatMap(
            view ->
                Stream.ofNullable(
                        product
                            .in(view)
                            .optionTitles()
                            .get(ViewState.titleKey(ProductList.BUNDLE, option)))
                    .map(title -> pair(ProductColumns.VIEW_TITLE + view.code(), title)))
        .collect(joining());
  }

  private static void images(Map<String, String> row, List<Picture> gallery) {
    gallery.forEach(
        picture ->
            picture.roles().forEach(role -> row.put(ProductColumns.of(role), picture.file())));
    row.put(ProductColumns.IMAGES, gallery.stream().map(Picture::file).collect(joining(",")));
    row.put(
        ExportColumns.HIDDEN_IMAGES,
        gallery.stream().filter(Picture::hidden).map(Picture::file).collect(joining(",")));
    row.put(
        ExportColumns.IMAGE_LABELS,
        StringUtils.stripEnd(
            gallery.stream()
                .map(Picture::label)
                .map(label -> label.contains(",") || !label.equals(Names.trim(label)) ? "" : label)
                .collect(joining(",")),
            ","));
  }

  /** Empty if one has a URL that an import would refuse or change. */
  private static String videos(StoredProduct product) {
    List<Picture> videos = product.gallery().stream().filter(picture -> !picture.image()).toList();
    return videos.stream()
            .map(video -> video.ofVideo("url"))
            .allMatch(url -> ProductVideo.playable(url).equals(Optional.of(url)))
        ? videos.stream()
            .map(
                video ->
                    Stream.of("url", "title", "description")
                            .map(key -> pair(key, video.ofVideo(key)))
                            .collect(joining())
                            .substring(1)
                        + pair("image", video.file()))
            .collect(joining("|"))
        : "";
  }

  /** Variants that the shop cannot sell, for want of values of their own, are left as they are. */
  private void variants(Map<String, String> row, StoredProduct product) {
    Family family = Family.of(product, variants, catalog);
    Map<List<String>, String> byValues = new LinkedHashMap<>();
    for (StoredProduct variant : family.variants()) {
      List<String> values =
          family.axes().stream()
              .map(
                  axis ->
                      pair(
                          axis.code(),
                          ProductRows.cell(axis.attribute(), variant.value(axis.code()))))
              .toList();
      if (values.isEmpty()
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
              family.axes().stream()
                  .map(axis -> pair(axis.code(), axis.label()))
                  .collect(joining()),
              ","));
    }
  }

  private static String entries(
      StoredProduct product, ProductList list, Function<Entry, Stream<String>> texts) {
    return ListShape.of(list).distinct(product.list(list)).stream()
        .flatMap(texts)
        .map(text -> text.substring(1))
        .collect(joining("|"));
  }

  private static Stream<Entry> children(ProductList list, Entry entry) {
    return requireNonNull(ListShape.of(list).children()).distinct(entry.children()).stream();
  }

  private static String place(Entry entry, String prefix) {
    String type = entry.text(prefix + "_type");
    return type.isEmpty() ? "" : pairs(entry, prefix + "_type", prefix + "_" + type);
  }

  /**
   * Each pair after a comma. A name is the key, or the key and the store's field with a colon
   * between.
   */
  private static String pairs(Entry entry, String... names) {
    return Arrays.stream(names)
        .map(
            name ->
                pair(
                    StringUtils.substringBefore(name, ":"),
                    cell(entry, name.substring(name.indexOf(':') + 1))))
        .collect(joining());
  }

  private static String cell(Entry entry, String field) {
    return entry.fields().get(field) instanceof Number
        ? Export.number(new BigDecimal(entry.text(field)))
        : entry.text(field);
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
