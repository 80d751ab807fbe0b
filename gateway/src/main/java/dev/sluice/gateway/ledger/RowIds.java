package dev.sluice.gateway.ledger;

import dev.sluice.shared.applying.RowStatus;

/** A row's id holds its import's id and its number there. */
public final class RowIds {
  /** The code of a row that was skipped only because its import stopped. */
  static final short UNREACHED = 6;

  /** The code of a row that was skipped only because its import is a preview. */
  static final short PREVIEWED = 7;

  /** SQL for the rows of the import whose id is $1. */
  static final String OF_IMPORT = "id between $1::bigint << 32 and ($1::bigint << 32) + 2147483647";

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
    return switch (code) {
      case 0 -> RowStatus.PENDING;
      case 2 -> RowStatus.COMPLETED;
      case 3 -> RowStatus.UNCHANGED;
      case 5 -> RowStatus.FAILED;
      default -> RowStatus.SKIPPED;
    };
  }
}
