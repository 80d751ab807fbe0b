package dev.sluice.gateway.groups;

import dev.sluice.shared.item.GroupShare;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;

/**
 * A row of a group of variants.
 *
 * @param item as it was read
 * @param sound whether it has neither failed nor been skipped
 */
public record Member(long id, int line, ProductItem item, GroupShare share, boolean sound) {
  String key() {
    return Names.key(item.sku());
  }

  /** Whether it has no SKU, and so speaks of the group's product. */
  boolean anonymous() {
    return item.sku().isEmpty();
  }
}
