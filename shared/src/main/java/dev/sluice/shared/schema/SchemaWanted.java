package dev.sluice.shared.schema;

import dev.sluice.shared.staging.ImportRef;

/** Asks for one part of what a store is set up with. */
public record SchemaWanted(ImportRef ref, Part part) {
  /** Each is read only if an import needs it, which spares time and rights. */
  public enum Part {
    SITES,
    PRODUCTS,
    GROUPS,
    INVENTORY,
    ROOTS,
    CATEGORIES,
    CUSTOMERS,
    MODULE,
    STOCK_DEFAULTS,
    OUTLETS,
    CATEGORY_PATHS
  }
}
