package dev.sluice.exchange.compare;

import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import org.apache.commons.lang3.StringUtils;

/**
 * The values that Magento's export writes otherwise than the store holds them. Sent back, they are
 * no change.
 */
final class ExportSpelling {
  private static final String[] ENTITIES = {"&amp;", "&lt;", "&gt;", "&quot;", "&#039;", "&#39;"};
  private static final String[] SIGNS = {"&", "<", ">", "\"", "'", "'"};
  private static final int MINUTE = "yyyy-MM-dd HH:mm".length();

  private ExportSpelling() {}

  /** Whether an export makes the second value of the first. */
  static boolean alters(Attribute attribute, String held, String given) {
    if (held.equals(given) || held.isEmpty()) {
      return false;
    }
    // It leaves out a time's seconds, and up to 2.4.6 the whole time.
    if (attribute.input().equals("datetime")) {
      return given.equals(StringUtils.left(held, MINUTE) + ":00")
          || given.equals(SaleStart.day(held) + " 00:00:00");
    }
    // Up to 2.4.6 it decodes HTML's entities. Within additional_attributes, spaces around a value
    // are lost.
    return Names.trim(held).equals(given)
        || StringUtils.replaceEach(held, ENTITIES, SIGNS).equals(given);
  }
}
