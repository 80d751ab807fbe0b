package dev.sluice.shared.applying;

import java.util.List;
import java.util.Map;

/** For each unit that the import has rows for: its first failed row, or else its first. */
public record Siblings(Map<String, Sibling> byUnit) {
  /** A row of the same import, and the items of its unit that a check has found to be due. */
  public record Sibling(int line, RowStatus status, List<String> due) {}
}
