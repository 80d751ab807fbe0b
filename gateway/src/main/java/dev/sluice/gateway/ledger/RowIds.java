package dev.sluice.gateway.ledger;

import dev.sluice.shared.applying.RowStatus;
import java.util.Arrays;

/** A row's id holds its import's id and its number there. */
public final class RowIds {
  /** The code of a row that was skipped only because its import stopped. */
  static final short UNREACHED = 6;

  private RowIds() {}

  public static long of(long importId, int number) {
    return (importId << 32) + number;
  }

  static long last(long importId) {
    return of(importId, Integer.MAX_VALUE);
  }

  static int number(long id) {
    return (int) id;
  }

  static short code(RowStatus status) {
    return switch (status) {
      case PENDING, PROCESSING -> 0;
      case COMPLETED -> 2;
      case UNCHANGED -> 3;
      case SKIPPED -> 4;
      case FAILED -> 5;
    };
  }

  static RowStatus status(short code) {
    return code == UNREACHED
        ? RowStatus.SKIPPED
        : Arrays.stream(RowStatus.values())
            .filter(status -> code(status) == code)
            .findFirst()
            .orElseThrow();
  }
}
