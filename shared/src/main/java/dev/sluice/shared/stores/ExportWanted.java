package dev.sluice.shared.stores;

/**
 * Asks for the rows of the products after one id. Pages of one export have the same id of their
 * own.
 */
public record ExportWanted(String id, String store, Type type, int afterProduct) {
  /** The import types that can be exported. */
  public enum Type {
    PRODUCT,
    STOCK,
    ADVANCED_PRICING
  }
}
