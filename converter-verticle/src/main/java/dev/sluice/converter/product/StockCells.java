package dev.sluice.converter.product;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.ProductColumns;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a product's stock columns. */
final class StockCells {
  private static final List<String> FIELDS =
      Stream.of(
              List.of("qty", "is_in_stock", "is_qty_decimal", "is_decimal_divided"),
              ProductColumns.STOCK_SWITCHES.keySet(),
              ProductColumns.STOCK_SWITCHES.values())
          .flatMap(Collection::stream)
          .sorted()
          .toList();
  private static final List<String> IGNORED =
      List.of(
          "website_id",
          "stock_id",
          "low_stock_date",
          "stock_status_changed_auto",
          "deferred_stock_update",
          "use_config_deferred_stock_update");

  static final List<String> COLUMNS =
      Stream.of(FIELDS.stream(), FIELDS.stream().map(ProductColumns::of), IGNORED.stream())
          .flatMap(names -> names)
          .toList();

  private final Map<String, String> fieldsByColumn = new LinkedHashMap<>();

  StockCells(ImportType.Header header) {
    FIELDS.forEach(
        field ->
            header
                .find(ProductColumns.of(field), field)
                .ifPresent(column -> fieldsByColumn.put(column, field)));
  }

  Map<String, BigDecimal> read(Cells row) {
    Map<String, BigDecimal> stock = new LinkedHashMap<>();
    fieldsByColumn.forEach(
        (column, field) -> {
          if (row.hasValue(column)) {
            stock.put(field, value(row, column, field));
          } else if (!row.text(column).isEmpty()) {
            // A cleared setting follows the store's configuration again.
            String follows = ProductColumns.STOCK_SWITCHES.get(field);
            stock.put(
                requireNonNullElse(follows, field),
                follows == null ? BigDecimal.ZERO : BigDecimal.ONE);
          }
        });
    if (!stock.isEmpty()) {
      ProductColumns.STOCK_SWITCHES.forEach(
          (field, follows) -> {
            // The store ignores a setting whose switch is on, and reads it back as its
            // configuration.
            if (stock.containsKey(field)
                && stock.computeIfAbsent(follows, absent -> BigDecimal.ZERO).signum() > 0) {
              stock.remove(field);
            }
          });
    }
    return stock;
  }

  private static BigDecimal value(Cells row, String column, String field) {
    String text = row.text(column);
    if (field.equals("backorders") && text.equals("2")) {
      return BigDecimal.valueOf(2);
    }
    if (ProductColumns.STOCK_NUMBERS.contains(field) && !field.equals("backorders")) {
      return Amounts.QUANTITY.read(row, column);
    }
    return YesNo.read(column, text) ? BigDecimal.ONE : BigDecimal.ZERO;
  }
}
