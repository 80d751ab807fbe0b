package dev.sluice.converter.product;

import dev.sluice.converter.category.CategoryPaths;
import dev.sluice.converter.values.Lists;
import dev.sluice.converter.values.Prices;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.converter.values.Skus;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.Terms;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Reads a product row. */
final class ProductReader implements ImportType.ItemReader {
  private static final Names<String> TYPES = Names.of(ProductColumns.TYPES, type -> type);
  private static final Set<String> LIGHT =
      Set.of("sku", "price", "special_price", "cost", "qty", "is_in_stock");

  private static final List<String> FILES =
      Stream.concat(
              ImageCells.COLUMNS.stream(),
              Stream.of(
                  ProductColumns.VIDEOS,
                  ProductColumns.VIDEO_IMAGE,
                  ProductList.DOWNLOADS.column(),
                  ProductList.SAMPLES.column()))
          .toList();

  private final ImportType.Header header;
  private final boolean light;
  private final boolean setBased;
  private final String separator;
  private final SiteNames sites;
  private final Names<StoreSchema.AttributeSet> sets;
  private final AttributeCells attributes;
  private final StockCells stock;
  private final ImageCells images;
  private final ListCells lists;
  private final @Nullable CategoryPaths categories;

  private final NamedValues named;
  private final PositionCells positions;
  private final VideoCells videos;
  private final String newSku;
  private final boolean renames;

  /** For {@code fillsRoles} see {@link ImageCells}. */
  ProductReader(ImportType.Header header, boolean fillsRoles) {
    this.header = header;
    light = LIGHT.containsAll(header.columns()) && header.options().behaviour() != Behaviour.DELETE;
    StoreSchema schema = header.schema();
    // Rows with files wait for those, whatever way they take.
    setBased =
        header.options().channel().allowsModule()
            && schema.module().carriesAll()
            && header.columns().stream()
                .noneMatch(
                    column ->
                        FILES.contains(Strings.CS.removeStart(column, ProductColumns.PARENT)));
    separator = header.format().listSeparator();
    sites = new SiteNames(schema.sites());
    sets = Names.of(schema.products().sets(), StoreSchema.AttributeSet::name);
    stock = new StockCells(header);
    images = new ImageCells(separator, fillsRoles);
    attributes = new AttributeCells(header);
    lists = new ListCells(header, attributes);
    named = new NamedValues(header, attributes);
    positions = new PositionCells(header);
    videos = new VideoCells(header);
    newSku = ProductColumns.own(ProductColumns.NEW_SKU, schema.products());
    renames = header.columns().contains(newSku);
    if (renames && header.options().supplied().variants() != null) {
      throw new ImportFault(
          "An import that groups variants cannot rename SKUs. Import "
              + newSku
              + " first, in a file of its own.");
    }
    categories =
        header.columns().contains(ProductColumns.CATEGORIES)
            ? new CategoryPaths(schema, separator)
            : null;
  }

  /** All that it takes. */
  List<String> columns() {
    return Stream.of(
            List.of(
                "sku",
                newSku,
                SiteNames.VIEW_COLUMN,
                ProductColumns.TYPE,
                ProductColumns.SET,
                ProductColumns.WEBSITES,
                ProductColumns.CATEGORIES),
            attributes.columns(),
            positions.columns(),
            videos.columns(),
            named.columns(),
            Prices.CURRENCY_COLUMNS,
            StockCells.COLUMNS,
            ImageCells.COLUMNS,
            ListCells.COLUMNS)
        .flatMap(Collection::stream)
        .toList();
  }

  @Override
  public String key(Cells row) {
    return Skus.unmarked(row.text("sku"));
  }

  @Override
  public boolean light() {
    return light || setBased;
  }

  /** Whether the module takes the rows, whatever they hold. */
  boolean setBased() {
    return setBased;
  }

  @Override
  public ProductItem read(Cells row) {
    return read(row, Skus.read(row), new NamedValues.Notes());
  }

  ProductItem read(Cells row, String sku, NamedValues.Notes notes) {
    if (header.options().behaviour() == Behaviour.DELETE) {
      return ProductItem.blank(sku, null);
    }
    String view = sites.viewOf(row);
    String type =
        row.hasValue(ProductColumns.TYPE)
            ? TYPES.require(ProductColumns.TYPE, row.text(ProductColumns.TYPE), "a product type")
            : null;
    Integer set =
        row.hasValue(ProductColumns.SET)
            ? sets.require(ProductColumns.SET, row.text(ProductColumns.SET), "an attribute set")
                .id()
            : null;
    Map<String, String> values = new LinkedHashMap<>();
    Map<String, List<String>> newOptions = new LinkedHashMap<>();
    attributes.read(row, values, newOptions);
    if (row.rescaled("price") && row.hasValue("special_price") && !row.rescaled("special_price")) {
      row.warn(
          "A rule changes price, and none changes special_price. If a markup or a rate is meant for offers too, add special_price to its applyTo.");
    }
    if (light) {
      return new ProductItem(
          sku,
          null,
          null,
          null,
          values,
          Map.of(),
          null,
          null,
          stock.read(row),
          null,
          Map.of(),
          Map.of());
    }
    named.read(row, values, newOptions, notes);
    images.readRoleLabels(row, values);
    Map<ProductList, List<ListEntry>> entries = lists.read(row, view != null, values);
    List<List<String>> paths =
        categories == null || row.text(ProductColumns.CATEGORIES).isEmpty()
            ? null
            : categories.readAll(row, ProductColumns.CATEGORIES);
    return new ProductItem(
        sku,
        view,
        type,
        set,
        values,
        newOptions,
        websites(row),
        paths,
        stock.read(row),
        images.gallery(row),
        images.roles(row),
        entries,
        null,
        attributes.exported(),
        notes.optional().isEmpty() ? null : new Terms(notes.optional(), null, null),
        positions.read(row, paths),
        videos.read(row, view != null),
        renames ? rename(row, sku) : null,
        videos.leftOut(row));
  }

  private ProductItem.Rename rename(Cells row, String sku) {
    String to = row.text(newSku).isEmpty() ? sku : Skus.check(newSku, row.required(newSku));
    return to.equals(sku) ? ProductItem.Rename.NONE : new ProductItem.Rename(to, Names.key(to));
  }

  private @Nullable List<Integer> websites(Cells row) {
    String cell = row.text(ProductColumns.WEBSITES);
    return cell.isEmpty()
        ? null
        : Lists.split(cell, separator).stream()
            .map(name -> sites.website(ProductColumns.WEBSITES, name).id())
            .distinct()
            .toList();
  }
}
