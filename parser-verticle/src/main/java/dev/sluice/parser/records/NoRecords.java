package dev.sluice.parser.records;

/**
 * A source has nothing at the path that was asked for. That is a fault only where the rows were
 * meant.
 */
public final class NoRecords extends RuntimeException {
  NoRecords(String message) {
    super(message, null, false, false);
  }
}
