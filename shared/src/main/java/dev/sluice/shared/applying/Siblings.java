package dev.sluice.shared.applying;

import java.util.Map;

/** For each unit that the import has rows for: its first failed row, or else its first. */
public record Siblings(Map<String, Sibling> byUnit) {
  /** A row of the same import. */
  public record Sibling(int line, RowStatus status) {}
}
