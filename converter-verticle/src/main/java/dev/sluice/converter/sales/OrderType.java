package dev.sluice.converter.sales;

import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.OrderColumns;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Past orders, and those of other channels: a row for each item. */
public final class OrderType implements ImportType {
  @Override
  public String name() {
    return "order";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of(OrderColumns.NUMBER);
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.containsAll(List.of(OrderColumns.NUMBER, "sku")) ? 5 : 0;
  }

  @Override
  public Map<String, String> columnAliases() {
    return Map.of(
        "quantity", "qty", "qty_ordered", "qty", "order_currency_code", OrderColumns.CURRENCY);
  }

  /** A row with an e-mail address of its own is another order, which lacks its number. */
  @Override
  public boolean carriesDown(String column) {
    return column.equals(OrderColumns.NUMBER) || column.equals(OrderColumns.EMAIL);
  }

  @Override
  public ItemReader reader(Header header) {
    header.warnOfUnknown(OrderColumns.ALL);
    WholeSource.check(header.options(), "orders");
    Stream.of(OrderColumns.NUMBER, "sku", "qty", "price").forEach(header::require);
    return new OrderReader(header);
  }
}
