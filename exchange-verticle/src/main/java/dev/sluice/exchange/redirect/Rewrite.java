package dev.sluice.exchange.redirect;

import dev.sluice.shared.item.RedirectItem;

/**
 * What answers a path in one store view.
 *
 * @param kind "custom" for an entry that people have made, "route" for a page of Magento's code, or
 *     else the kind of thing whose address it is
 * @param type 301 or 302, or 0 for a page that is shown
 */
public record Rewrite(int id, int view, String path, String target, int type, String kind) {
  static final String CUSTOM = "custom";

  /** A path in a store view, in the spelling of {@link RedirectItem#key}. */
  record Place(int view, String key) {}

  Place place() {
    return new Place(view, RedirectItem.key(path));
  }

  /** Whether imports may change it. */
  boolean free() {
    return kind.equals(CUSTOM) && type != 0;
  }

  /** The same whenever a shopper gets the same. */
  String state() {
    return type + " " + target;
  }
}
