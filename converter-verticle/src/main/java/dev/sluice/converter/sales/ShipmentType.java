package dev.sluice.converter.sales;

import static dev.sluice.shared.item.ShipmentItem.CARRIER;
import static dev.sluice.shared.item.ShipmentItem.NOTIFY;
import static dev.sluice.shared.item.ShipmentItem.ORDER;
import static dev.sluice.shared.item.ShipmentItem.SOURCE;
import static dev.sluice.shared.item.ShipmentItem.TRACKING;

import dev.sluice.converter.values.Codes;
import dev.sluice.converter.values.Skus;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ShipmentItem;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A warehouse's word of what it has shipped. */
public final class ShipmentType implements ImportType {
  private static final int LONGEST = 255;

  @Override
  public String name() {
    return "shipment";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of(ORDER);
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains(ORDER) ? 5 : 0;
  }

  @Override
  public Map<String, String> columnAliases() {
    return Map.of("quantity", "qty", "track_number", TRACKING, "carrier_code", CARRIER);
  }

  @Override
  public ItemReader reader(Header header) {
    List<String> known = Stream.concat(ShipmentItem.EXPORTED.stream(), Stream.of(NOTIFY)).toList();
    header.warnOfUnknown(known);
    WholeSource.check(header.options(), "shipments");
    header.require(ORDER);
    header.require(TRACKING);
    refuseUnreadParts(header, known);
    Names<String> sources = Names.of(header.schema().inventory().sources(), code -> code);
    return new ItemReader() {
      @Override
      public String key(Cells row) {
        return Skus.unmarked(row.text(ORDER));
      }

      @Override
      public ShipmentItem read(Cells row) {
        return new ShipmentItem(
            Codes.order(row, ORDER),
            text(row, TRACKING),
            part(row),
            text(row, CARRIER),
            row.hasValue(SOURCE)
                ? sources.require(SOURCE, row.text(SOURCE), "an inventory source")
                : "",
            row.hasValue(NOTIFY) && YesNo.read(NOTIFY, row.text(NOTIFY)));
      }
    };
  }

  /** Without these two columns, a file of parts would ship whole orders. */
  private static void refuseUnreadParts(Header header, List<String> known) {
    if (header.find("sku", "qty").isPresent()) {
      header.require("sku");
      header.require("qty");
      return;
    }
    header.columns().stream()
        .filter(
            column ->
                !known.contains(column)
                    && column.matches(".*(sku|qty|quantit|menge|artikel|article|product|item).*"))
        .findFirst()
        .ifPresent(
            column -> {
              throw new ImportFault(
                  "The source has the column \""
                      + column
                      + "\", but no sku and qty, so each row would ship all that is left of its order. Name those two with mapping, or remove the column.");
            });
  }

  private static String text(Cells row, String column) {
    return row.hasValue(column) ? Codes.read(column, row.text(column), LONGEST) : "";
  }

  private static ShipmentItem.@Nullable Part part(Cells row) {
    if (!row.hasValue("sku") && !row.hasValue("qty")) {
      return null;
    }
    if (!row.hasValue("sku") || !row.hasValue("qty")) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          row.hasValue("sku") ? "qty" : "sku",
          "the cell is empty. Give both sku and qty, or neither to ship all that is left.");
    }
    return new ShipmentItem.Part(OrderReader.sku(row), OrderReader.quantity(row));
  }
}
