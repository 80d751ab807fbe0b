package dev.sluice.parser.csv;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;

/**
 * Rewrites a text as strict CSV, line for line. A lenient CSV reader drops stray quotes, or lets
 * one swallow the following rows without a word, and it holds a cell of any size. Here a stray
 * quote within one line is text, one that spans lines is an error, and sizes are limited.
 */
final class QuoteMender extends Reader {
  private static final int END = -1;

  private final Reader in;
  private final Dialect dialect;
  private final char[] buffer = new char[8192];
  private final StringBuilder cell = new StringBuilder();
  private final StringBuilder mended = new StringBuilder();
  private int position;
  private int limit;
  private int handedOut;
  private int line = 1;

  QuoteMender(Reader in, Dialect dialect) {
    this.in = in;
    this.dialect = dialect;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (handedOut == mended.length()) {
      mended.setLength(0);
      handedOut = 0;
      while (mended.length() < buffer.length && peek() != END) {
        mendRow();
      }
      if (mended.isEmpty()) {
        return END;
      }
    }
    int count = Math.min(length, mended.length() - handedOut);
    mended.getChars(handedOut, handedOut + count, into, offset);
    handedOut += count;
    return count;
  }

  private void mendRow() throws IOException {
    int start = mended.length();
    int firstLine = line;
    for (int cells = 1; ; cells++) {
      mendCell();
      Limits.checkRow(firstLine, mended.length() - start);
      Limits.checkColumns(firstLine, cells);
      if (take() != dialect.delimiter()) {
        mended.append('\n');
        return;
      }
      mended.append(dialect.delimiter());
    }
  }

  private void mendCell() throws IOException {
    cell.setLength(0);
    takeSpaces();
    boolean plain = peek() != dialect.quote();
    if (plain) {
      plain = takeRest();
    } else {
      takeQuoted();
    }
    if (plain) {
      mended.append(cell);
    } else {
      String quote = String.valueOf(dialect.quote());
      mended.append(quote).append(cell.toString().replace(quote, quote + quote)).append(quote);
    }
  }

  private void takeQuoted() throws IOException {
    int opened = line;
    take();
    cell.setLength(0);
    for (int c = take(); c != dialect.quote() || peek() == dialect.quote(); c = take()) {
      if (c == END) {
        throw unclosed(opened, "");
      }
      if (cell.length() >= Limits.CELL_CHARS) {
        throw unclosed(
            opened,
            String.format(
                Locale.ROOT, " within the limit of %,d characters for a cell", Limits.CELL_CHARS));
      }
      cell.append((char) (c == dialect.quote() || escapes(c) ? take() : c));
    }
    int closed = cell.length();
    takeSpaces();
    if (atCellEnd()) {
      cell.setLength(closed);
    } else {
      takeAfterStrayQuote(opened, closed);
    }
  }

  private void takeAfterStrayQuote(int opened, int stray) throws IOException {
    if (stray > 0 && cell.charAt(stray - 1) == '\\') {
      throw new ImportFault(
          "Line "
              + line
              + " has a quote after a backslash. If backslashes escape quotes in this file, set format.escape to a backslash.");
    }
    if (line != opened) {
      throw unclosed(opened, " before the stray one on line " + line);
    }
    cell.insert(stray, dialect.quote());
    takeRest();
    if (cell.charAt(cell.length() - 1) == dialect.quote()) {
      cell.setLength(cell.length() - 1);
    } else {
      cell.insert(0, dialect.quote());
    }
  }

  /** Takes text up to the cell's end. Returns whether it can stand without quotes. */
  private boolean takeRest() throws IOException {
    boolean plain = true;
    while (!atCellEnd()) {
      int c = take();
      if (escapes(c)) {
        c = take();
        plain = false;
      }
      Limits.checkCell(line, cell.append((char) c).length());
    }
    return plain;
  }

  private void takeSpaces() throws IOException {
    while (peek() == ' ' && dialect.delimiter() != ' ') {
      Limits.checkCell(line, cell.append((char) take()).length());
    }
  }

  private boolean escapes(int c) throws IOException {
    return c == dialect.escape()
        && (peek() == dialect.quote() || peek() == dialect.delimiter() || peek() == c);
  }

  private boolean atCellEnd() throws IOException {
    int c = peek();
    return c == dialect.delimiter() || c == '\n' || c == '\r' || c == END;
  }

  private static ImportFault unclosed(int opened, String where) {
    return new ImportFault(
        "Line "
            + opened
            + ": a quote opens here and is not closed"
            + where
            + ". Close it, or write a quote in a quoted value twice. If the file is cut short, send it again.");
  }

  /** The next character, with every kind of line end as a line feed. */
  private int take() throws IOException {
    int c = peek();
    if (c == END) {
      return c;
    }
    position++;
    if (c == '\r' && peek() == '\n') {
      position++;
    }
    if (c == '\r' || c == '\n') {
      line++;
      return '\n';
    }
    return c;
  }

  private int peek() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return limit == 0 ? END : buffer[position];
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
