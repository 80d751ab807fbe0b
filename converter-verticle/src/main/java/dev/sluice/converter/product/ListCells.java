package dev.sluice.converter.product;

import static java.util.stream.Collectors.toSet;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.Lists;
import dev.sluice.converter.values.Pairs;
import dev.sluice.converter.values.Prices;
import dev.sluice.converter.values.Skus;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads the cells that list a product's variants, links, options and downloads. */
final class ListCells {

  /** Older exports have these beside a variant's attributes. */
  private static final Set<String> VARIANT_EXTRAS =
      Set.of("sku", "price", "image", "default", "display");

  static final List<String> COLUMNS =
      Stream.concat(
              Arrays.stream(ProductList.values()).map(ProductList::column),
              ProductList.LINKS.stream().map(ListCells::positionColumn))
          .toList();

  private final String separator;
  private final AttributeCells attributes;
  private final Prices prices;
  private final List<String> views;
  private final Set<String> bundleKeys;

  ListCells(ImportType.Header header, AttributeCells attributes) {
    this.separator = header.format().listSeparator();
    this.prices = new Prices(header);
    this.views = header.schema().sites().views().stream().map(StoreSchema.View::code).toList();
    this.bundleKeys =
        Stream.concat(
                OptionCells.BUNDLE_KEYS.stream(),
                views.stream().map(view -> ProductColumns.VIEW_TITLE + view))
            .collect(toSet());
    this.attributes = attributes;
  }

  /** Downloads carry the titles of their groups, which go to the values. */
  Map<ProductList, List<ListEntry>> read(Cells row, boolean storeView, Map<String, String> values) {
    Map<ProductList, List<ListEntry>> lists = new EnumMap<>(ProductList.class);
    for (ProductList list : ProductList.values()) {
      String column = list.column();
      if (row.text(column).isEmpty()) {
        continue;
      }
      if (storeView
          && !ProductList.LINKS.contains(list)
          && list != ProductList.VARIANTS
          && list != ProductList.OPTIONS) {
        row.warn(
            "In store view rows, "
                + column
                + " was ignored. "
                + (list == ProductList.BUNDLE
                    ? "Give it in the row with no store_view_code, with titles such as name_de= for a store view."
                    : "Give it in the row with no store_view_code: its titles cannot be translated."));
      } else if (!row.hasValue(column)) {
        lists.put(list, List.of());
      } else {
        Optional.of(entries(list, row, values))
            .filter(entries -> !entries.isEmpty() || list != ProductList.VARIANTS)
            .ifPresent(entries -> lists.put(list, entries));
      }
    }
    return lists;
  }

  private List<ListEntry> entries(ProductList list, Cells row, Map<String, String> values) {
    return switch (list) {
      case VARIANTS -> variants(row, list.column());
      case VARIANT_LABELS -> variantLabels(row, list.column());
      case RELATED, CROSSSELL, UPSELL, ASSOCIATED -> links(row, list);
      case BUNDLE ->
          OptionCells.bundle(
              EntryText.all(row, list.column(), List.of(separator, ";"), bundleKeys, prices),
              views);
      case OPTIONS ->
          OptionCells.custom(
              EntryText.all(
                  row, list.column(), List.of(separator, ";"), OptionCells.CUSTOM_KEYS, prices));
      case DOWNLOADS, SAMPLES ->
          DownloadCells.read(
              EntryText.all(row, list.column(), List.of(separator), DownloadCells.KEYS, prices),
              list == ProductList.DOWNLOADS,
              values);
    };
  }

  private List<ListEntry> variants(Cells row, String column) {
    Map<String, ListEntry> variants = new LinkedHashMap<>();
    for (Map<String, String> pairs :
        Pairs.records(
            column,
            row.text(column),
            List.of(separator),
            name -> VARIANT_EXTRAS.contains(name) || attributes.find(name).isPresent())) {
      String sku = Skus.check(column, pairs.getOrDefault("sku", ""));
      if ("0".equals(pairs.get("display"))) {
        row.warn(
            "In "
                + column
                + ", variants with display=0 were left out. One that is linked already stays so, unless the behaviour is replace.");
        continue;
      }
      Map<String, Object> fields = new LinkedHashMap<>();
      pairs.forEach(
          (name, label) -> {
            if (!VARIANT_EXTRAS.contains(name)) {
              Attribute attribute = variantAttribute(column, name);
              attributes.checkLabel(attribute, row, column, label);
              fields.put(attribute.code(), label);
            }
          });
      if (fields.isEmpty()) {
        throw RowFault.value(
            column,
            sku,
            "names no attribute to vary by. Write it like sku=" + sku + separator + "color=Red.");
      }
      variants.merge(
          Names.key(sku),
          new ListEntry(sku, fields),
          (first, again) -> {
            first.fields().putAll(again.fields());
            return first;
          });
    }
    return List.copyOf(variants.values());
  }

  private List<ListEntry> variantLabels(Cells row, String column) {
    return Pairs.records(
            column, row.text(column), List.of(separator), name -> attributes.find(name).isPresent())
        .stream()
        .flatMap(pairs -> pairs.entrySet().stream())
        .map(
            pair ->
                new ListEntry(
                    variantAttribute(column, pair.getKey()).code(),
                    Map.of("label", pair.getValue())))
        .toList();
  }

  private Attribute variantAttribute(String column, String name) {
    return attributes
        .find(name)
        .filter(Attribute::varies)
        .orElseThrow(
            () ->
                RowFault.value(
                    column,
                    name,
                    "is not a dropdown attribute with global scope, so variants cannot differ by it."));
  }

  private List<ListEntry> links(Cells row, ProductList list) {
    String column = list.column();
    List<String> positions = Lists.places(row.text(positionColumn(list)), separator);
    List<String> given = Lists.split(row.text(column), separator);
    Map<String, ListEntry> links = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      String sku = given.get(i);
      Map<String, Object> fields = new HashMap<>();
      if (list == ProductList.ASSOCIATED && sku.contains("=")) {
        fields.put(
            "qty",
            Amounts.QUANTITY.read(row, column, StringUtils.substringAfterLast(sku, "=").strip()));
        sku = StringUtils.substringBeforeLast(sku, "=");
      }
      if (i < positions.size() && !positions.get(i).isEmpty()) {
        fields.put("position", Amounts.WHOLE.read(row, positionColumn(list), positions.get(i)));
      }
      String linked = Skus.check(column, sku);
      links.putIfAbsent(Names.key(linked), new ListEntry(linked, fields));
    }
    return List.copyOf(links.values());
  }

  private static String positionColumn(ProductList list) {
    return list.column().replace("_skus", "_position");
  }
}
