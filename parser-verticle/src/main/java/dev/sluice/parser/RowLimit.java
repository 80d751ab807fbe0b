package dev.sluice.parser;

import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.staging.SourceRow;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;

/** Counts a source's rows on their way to an output, and stops one that has too many. */
final class RowLimit implements Parser.Output {
  private final Parser.Output output;
  private final int most;
  private final boolean handsOn;
  private int rows;

  private RowLimit(Parser.Output output, int most, boolean handsOn) {
    this.output = output;
    this.most = most;
    this.handsOn = handsOn;
  }

  static RowLimit before(Parser.Output output, int most) {
    return new RowLimit(output, most, true);
  }

  /** The output only tells where the header is. */
  static RowLimit ahead(Parser.Output output, int most) {
    return new RowLimit(output, most, false);
  }

  /**
   * Many times faster than parsing. Each row of a text ends a line, or opens an object or an
   * element.
   */
  static boolean mayBePassed(InputStream text, int most) throws IOException {
    byte[] bytes = new byte[1 << 16];
    long marks = 0;
    for (int count = text.read(bytes); count >= 0 && marks < most; count = text.read(bytes)) {
      for (int i = 0; i < count; i++) {
        byte sign = bytes[i];
        if (sign == '\r'
            || sign == '{'
            || sign == '<'
            || (sign == '\n' && (i == 0 || bytes[i - 1] != '\r'))) {
          marks++;
        }
      }
    }
    return marks >= most;
  }

  @Override
  public boolean expects(String column) {
    return output.expects(column);
  }

  @Override
  public void header(List<String> columns) {
    if (handsOn) {
      output.header(columns);
    }
  }

  @Override
  public void row(SourceRow row) {
    if (!row.blank() && ++rows > most) {
      throw new ImportFault(
          String.format(
              Locale.ROOT,
              "The source has more than the limit of %,d rows. Send it in parts, or raise maxRows (SLUICE_MAX_ROWS).",
              most));
    }
    if (handsOn) {
      output.row(row);
    }
  }

  @Override
  public void warn(String warning) {
    if (handsOn) {
      output.warn(warning);
    }
  }

  @Override
  public void detected(String key, String value) {
    if (handsOn) {
      output.detected(key, value);
    }
  }
}
