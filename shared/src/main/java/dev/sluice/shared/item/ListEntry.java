package dev.sluice.shared.item;

import java.util.List;
import java.util.Map;

/**
 * An entry of a product's list: a variant, a link, an option with its values.
 *
 * @param key the SKU or title that tells it from the others
 * @param fields texts, numbers and booleans, by their names in Magento's REST API
 */
public record ListEntry(String key, Map<String, Object> fields, List<ListEntry> children) {
  public ListEntry(String key, Map<String, Object> fields) {
    this(key, fields, List.of());
  }
}
