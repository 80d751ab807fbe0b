package dev.sluice.gateway.groups;

import dev.sluice.shared.item.GroupShare;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;

/**
 * A row of a group of variants.
 *
 * @param item as it was read
 */
public record Member(long id, int line, ProductItem item, GroupShare share, State state) {
  /** How far a row has come. */
  public enum State {
    SOUND,
    /** It has failed, or was skipped. */
    ENDED,
    /** Only what it says of the configurable could be read, and its item is blank. */
    UNREAD
  }

  boolean sound() {
    return state == State.SOUND;
  }

  String key() {
    return Names.key(item.sku());
  }

  /** Whether it has no SKU, and so speaks of the group's product. */
  boolean anonymous() {
    return item.sku().isEmpty();
  }
}
