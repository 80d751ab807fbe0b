package dev.sluice.converter.stock;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.Skus;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Set;

/**
 * Quantities by inventory source, as in Magento's stock_sources files. A SKU and a quantity will
 * do.
 */
public final class StockType implements ImportType {
  private static final List<String> COLUMNS =
      List.of("sku", "source_code", "quantity", "qty", "status", "is_in_stock");

  @Override
  public String name() {
    return "stock";
  }

  @Override
  public List<String> aliases() {
    return List.of("stock_sources");
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("sku");
  }

  @Override
  public int likelihood(Set<String> columns) {
    // Read as products, a stock file's status would switch products off.
    boolean quantities =
        columns.contains("quantity")
            ? !columns.contains("price") && !columns.contains("product_type")
            : COLUMNS.containsAll(columns) && columns.contains("qty");
    return columns.contains("sku") && (quantities || columns.contains("source_code")) ? 2 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    header.require("sku");
    if (header.options().type().equals(ImportOptions.GUESSED_TYPE)
        && Set.copyOf(header.columns()).equals(Set.of("sku", "qty", "status"))) {
      throw new ImportFault(
          "The column status may say whether a product is in stock, or whether it is enabled. Set importType (--type) to stock for the first, or to product for the second.");
    }
    boolean delete = header.options().behaviour() == Behaviour.DELETE;
    if (!delete) {
      header.require("quantity", "qty", "status", "is_in_stock");
    }
    if (header.columns().containsAll(List.of("quantity", "qty"))
        || header.columns().containsAll(List.of("status", "is_in_stock"))) {
      throw new ImportFault(
          "The source has two columns for one value: quantity and qty, or status and is_in_stock. Remove one.");
    }
    header.warnOfUnknown(COLUMNS);
    return new StockReader(
        Names.of(header.schema().inventory().sources(), code -> code),
        header.find("qty").orElse("quantity"),
        header.find("is_in_stock").orElse("status"),
        delete);
  }

  private record StockReader(Names<String> sources, String quantity, String status, boolean delete)
      implements ItemReader {
    @Override
    public String key(Cells row) {
      return Skus.unmarked(row.text("sku"));
    }

    @Override
    public boolean light() {
      return true;
    }

    @Override
    public StockItem read(Cells row) {
      String sku = Skus.read(row);
      String source =
          row.hasValue("source_code")
              ? sources.require("source_code", row.text("source_code"), "an inventory source")
              : StockItem.DEFAULT_SOURCE;
      if (delete) {
        return new StockItem(sku, source, null, null);
      }
      return new StockItem(
          sku,
          source,
          row.text(quantity).isEmpty() ? null : Amounts.QUANTITY.read(row, quantity),
          row.text(status).isEmpty() ? null : YesNo.read(status, row.text(status)));
    }
  }
}
