package dev.sluice.shared.stores;

import static dev.sluice.shared.item.CategoryItem.name;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the rows of the products, customers or the like after one id. Pages of one export have
 * the same id of their own.
 *
 * @param keys SKUs, e-mail addresses or order numbers, whose rows all come on one page; empty for
 *     any
 */
public record ExportWanted(
    String id,
    String store,
    Type type,
    List<String> columns,
    Filter filter,
    List<String> keys,
    int after) {
  /** The import types that can be exported. */
  public enum Type {
    PRODUCT,
    STOCK,
    ADVANCED_PRICING,
    CATEGORY,
    ATTRIBUTE,
    CUSTOMER,
    CUSTOMER_ADDRESS,
    CUSTOMER_GROUP,
    ORDER,
    SHIPMENT,
    URL_REWRITE;

    public String importType() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether shoppers have typed some of its values. */
    public boolean ofCustomers() {
      return this == CUSTOMER || this == CUSTOMER_ADDRESS || this == ORDER;
    }
  }

  /**
   * What all rows have to meet. What is empty or null lets any through.
   *
   * @param categories ids, of which a product is in at least one
   * @param changedSince in UTC, as the store spells a time
   */
  public record Filter(
      List<Integer> categories, @Nullable Integer attributeSet, @Nullable String changedSince) {
    public static final Filter NONE = new Filter(List.of(), null, null);
  }
}
