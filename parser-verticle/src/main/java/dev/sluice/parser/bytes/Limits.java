package dev.sluice.parser.bytes;

import dev.sluice.shared.fault.ImportFault;
import java.util.Locale;

/**
 * How large a source's parts may be. Each is far above real use, and keeps a node's memory safe.
 */
public final class Limits {
  public static final int CELL_CHARS = 2_000_000;
  public static final int ROW_CHARS = 4_000_000;
  public static final int COLUMNS = 5_000;
  public static final int NESTING = 64;
  public static final int PACKINGS = 3;
  public static final long UNPACKED_BYTES = 20L << 30;

  /** Packed data may grow by this factor, once it is past {@link #UNPACKED_FREELY}. */
  public static final int UNPACKED_RATIO = 500;

  public static final long UNPACKED_FREELY = 64L << 20;

  private Limits() {}

  public static void checkCell(int line, int length) {
    if (length > CELL_CHARS) {
      throw past(line, "a cell is longer than the limit of", CELL_CHARS, "characters");
    }
  }

  public static void checkRow(int line, long length) {
    if (length > ROW_CHARS) {
      throw past(line, "the row is longer than the limit of", ROW_CHARS, "characters");
    }
  }

  public static void checkColumns(int line, int count) {
    if (count > COLUMNS) {
      throw past(line, "there are more than the limit of", COLUMNS, "columns");
    }
  }

  private static ImportFault past(int line, String what, int limit, String unit) {
    return new ImportFault(
        String.format(Locale.ROOT, "Line %d: %s %,d %s.", line, what, limit, unit));
  }
}
