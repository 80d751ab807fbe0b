package dev.sluice.converter.product;

import static java.util.Objects.requireNonNull;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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

  private static final Pattern USE_CONFIG = Pattern.compile("(?i)use[ _]config(?: settings)?");

  /** As the admin panel words them, and by their number. */
  private static final Map<String, Integer> BACKORDERS =
      Map.of(
          "no backorders",
          0,
          "allow qty below 0",
          1,
          "allow qty below 0 and notify customer",
          2,
          "2",
          2);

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
          String follows = ProductColumns.STOCK_SWITCHES.get(field);
          if (row.text(column).isEmpty()) {
            return;
          }
          // A cleared setting follows the store's configuration again.
          if (follows != null
              && (!row.hasValue(column) || USE_CONFIG.matcher(row.text(column)).matches())) {
            stock.put(follows, BigDecimal.ONE);
          } else {
            stock.merge(
                field,
                row.hasValue(column) ? value(row, column, field) : BigDecimal.ZERO,
                BigDecimal::max);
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
    if (field.equals("backorders") && BACKORDERS.containsKey(Names.fold(text))) {
      return BigDecimal.valueOf(requireNonNull(BACKORDERS.get(Names.fold(text))));
    }
    if (ProductColumns.STOCK_NUMBERS.contains(field) && !field.equals("backorders")) {
      return Amounts.QUANTITY.read(row, column);
    }
    return YesNo.read(column, text) ? BigDecimal.ONE : BigDecimal.ZERO;
  }
}
