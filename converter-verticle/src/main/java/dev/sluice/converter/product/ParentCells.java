package dev.sluice.converter.product;

import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.item.ProductColumns;
import java.math.BigDecimal;
import java.time.LocalDateTime;

/**
 * A row's cells for the configurable of its group, under the names of a product's columns.
 *
 * @param name what the template for the configurable's name gives; empty for none
 */
record ParentCells(Cells row, String name) implements Cells {
  private static String own(String column) {
    return column.equals(SiteNames.VIEW_COLUMN) ? column : ProductColumns.PARENT + column;
  }

  @Override
  public String raw(String column) {
    return column.equals("name") && !name.isEmpty() ? name : row.raw(own(column));
  }

  @Override
  public BigDecimal number(String column, String text) {
    return row.number(own(column), text);
  }

  @Override
  public LocalDateTime date(String column, String text) {
    return row.date(own(column), text);
  }

  @Override
  public void noteDateOrder(String column) {
    row.noteDateOrder(own(column));
  }

  @Override
  public void warn(String warning) {
    row.warn(warning);
  }

  @Override
  public void unplaced(String cause, String column, String value) {
    row.unplaced(cause, column, value);
  }
}
