package dev.sluice.shared.applying;

import java.util.Locale;

/** Where a row stands. The last four are final. */
public enum RowStatus {
  PENDING,
  PROCESSING,
  COMPLETED,
  UNCHANGED,
  SKIPPED,
  FAILED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
