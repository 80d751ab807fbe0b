package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.fault.ImportFault;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives a merged cell's value to the rows that it covers. A sheet lists its merges after its rows
 * and in any order, so they are read first and kept on disk, chained by their top line.
 */
final class MergedCells implements Closeable {
  /** Excel's last line, which holds the index of the chains to 4 MiB. */
  private static final int LAST_LINE = 1 << 20;

  private static final int MERGE_BYTES = 3 * Integer.BYTES;

  private record Open(int bottom, Cell cell) {}

  private final ScratchFile merges;
  private final Map<Integer, Open> openByColumn = new HashMap<>();

  /** For each line, the number of the last merge that starts on it, counted from 1. */
  private int[] chains = {};

  private int count;

  MergedCells(Path folder) throws IOException {
    merges = new ScratchFile(folder);
  }

  void add(Range range) throws IOException {
    if (range.bottom() <= range.top() || range.left() < 0 || range.left() >= Limits.COLUMNS) {
      return;
    }
    if (range.top() > LAST_LINE) {
      throw new ImportFault(
          "Line "
              + range.top()
              + ": the sheet has merged cells past the last line that Excel allows. Split the sheet.");
    }
    if (range.top() >= chains.length) {
      chains = Arrays.copyOf(chains, Math.min(2 * range.top(), LAST_LINE) + 1);
    }
    merges.end().writeInt(range.left());
    merges.end().writeInt(range.bottom());
    merges.end().writeInt(chains[range.top()]);
    chains[range.top()] = ++count;
  }

  /** Takes the rows in order. A merge whose first row it is not given has no effect. */
  void fill(SheetRow row) throws IOException {
    if (count == 0) {
      return;
    }
    openByColumn.values().removeIf(open -> open.bottom() < row.line());
    openByColumn.forEach((column, open) -> row.set(column, open.cell()));
    int next = row.line() >= 0 && row.line() < chains.length ? chains[row.line()] : 0;
    while (next > 0) {
      ByteBuffer merge = merges.read((next - 1L) * MERGE_BYTES, MERGE_BYTES);
      int column = merge.getInt();
      Open open = new Open(merge.getInt(), row.get(column));
      if (!open.cell().blank()) {
        openByColumn.put(column, open);
      }
      next = merge.getInt();
    }
  }

  @Override
  public void close() throws IOException {
    merges.close();
  }
}
