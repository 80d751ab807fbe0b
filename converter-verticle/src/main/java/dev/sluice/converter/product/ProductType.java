package dev.sluice.converter.product;

import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Products, in the columns of Magento's own product files. */
public final class ProductType implements ImportType {
  @Override
  public String name() {
    return "product";
  }

  @Override
  public List<String> aliases() {
    return List.of("catalog_product");
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("sku");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("sku") ? 1 : 0;
  }

  /** The names that Magento's importer still takes from earlier versions. */
  @Override
  public Map<String, String> columnAliases() {
    return Map.of(
        "_store",
        SiteNames.VIEW_COLUMN,
        "_attribute_set",
        ProductColumns.SET,
        "_type",
        ProductColumns.TYPE,
        "_product_websites",
        ProductColumns.WEBSITES,
        "_media_image",
        ProductColumns.IMAGES,
        "_media_image_label",
        ImageCells.LABELS,
        "_related_sku",
        ProductList.RELATED.column(),
        "_crosssell_sku",
        ProductList.CROSSSELL.column(),
        "_upsell_sku",
        ProductList.UPSELL.column());
  }

  @Override
  public ItemReader reader(Header header) {
    header.require("sku");
    ProductReader reader =
        new ProductReader(
            header,
            header.mapped().stream().anyMatch(List.of("image", "base_image")::contains)
                || header.options().supplied().variants() != null);
    List<String> known = reader.columns();
    checkOnlyOnCreate(header, known);
    if (header.options().supplied().variants() == null) {
      header.warnOfUnknown(known);
      return reader;
    }
    return new GroupReader(header, reader);
  }

  /** A column that is misspelt would let the file overwrite the shop's values. */
  private static void checkOnlyOnCreate(Header header, List<String> known) {
    for (String column : header.options().supplied().onlyOnCreate()) {
      if (!known.contains(column)) {
        throw new ImportFault(
            "onlyOnCreate names "
                + RowFault.quote(column)
                + ", which is no column of products."
                + Names.of(known, name -> name).hint(column));
      }
    }
  }
}
