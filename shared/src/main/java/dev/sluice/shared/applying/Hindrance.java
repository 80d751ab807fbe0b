package dev.sluice.shared.applying;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * What keeps shoppers from finding or buying a product, the gravest first. The ledger stores these
 * names.
 */
public enum Hindrance {
  NOT_ON_WEBSITE(true),
  DISABLED(true),
  NO_STOCK(true),
  NO_SALABLE_VARIANT(true),
  NOT_VISIBLE(false),
  NO_ACTIVE_CATEGORY(false),
  INDEX_BEHIND(false);

  private final boolean stopsSale;

  Hindrance(boolean stopsSale) {
    this.stopsSale = stopsSale;
  }

  /** Whether it surely keeps the product from being bought. */
  public boolean stopsSale() {
    return stopsSale;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
