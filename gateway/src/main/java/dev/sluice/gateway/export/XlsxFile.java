package dev.sluice.gateway.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * An export as a workbook, which is written as it is read. What does not fit is told on a sheet of
 * notes, on which the workbook then opens.
 */
public final class XlsxFile extends InputStream {
  private static final int LONGEST_CELL = 32_767;
  private static final int MOST_NOTES = 10_000;

  /** A spreadsheet keeps 15 digits. */
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,8})(\\.\\d{1,6})?");

  /** What XML cannot hold, and what would be read as the workbook's own escape for that. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]|_(?=x\\p{XDigit}{4}_)");

  private final String name;
  private final List<String> header;
  private final Set<String> numeric;
  private final Iterator<List<List<String>>> pages;
  private final int sheetRows;
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final Workbook workbook = new Workbook(written, "Sluice", null);
  private final List<String> notes = new ArrayList<>();
  private InputStream ready = InputStream.nullInputStream();
  private Worksheet sheet;
  private int sheets;
  private int line;
  private int tooLong;
  private boolean finished;

  /** Takes the name of its sheet, and the columns whose numbers are not written as text. */
  public XlsxFile(
      String name, List<String> header, Set<String> numeric, Iterator<List<List<String>>> pages) {
    this(name, header, numeric, pages, Worksheet.MAX_ROWS);
  }

  XlsxFile(
      String name,
      List<String> header,
      Set<String> numeric,
      Iterator<List<List<String>>> pages,
      int sheetRows) {
    this.name = name;
    this.header = header;
    this.numeric = numeric;
    this.pages = pages;
    this.sheetRows = sheetRows;
    this.sheet = newSheet();
  }

  @Override
  public int read() throws IOException {
    return filled().read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return filled().read(into, offset, length);
  }

  private InputStream filled() throws IOException {
    while (ready.available() == 0 && !finished) {
      if (pages.hasNext()) {
        write(pages.next());
      } else {
        finish();
      }
      ready = new ByteArrayInputStream(written.toByteArray());
      written.reset();
    }
    return ready;
  }

  /** A page stays on one sheet, and so do the rows of one product. */
  private void write(List<List<String>> rows) throws IOException {
    if (line > 1 && line + rows.size() > sheetRows) {
      sheet.finish();
      sheet = newSheet();
      notes.add(
          "A sheet cannot hold all rows. They go on in the sheet \""
              + sheet.getName()
              + "\". Import each sheet by itself.");
    }
    for (List<String> row : rows) {
      for (int at = 0; at < row.size(); at++) {
        put(at, row.get(at));
      }
      line++;
    }
    sheet.flush();
  }

  private void put(int at, String cell) {
    if (cell.length() > LONGEST_CELL) {
      if (++tooLong <= MOST_NOTES) {
        notes.add(
            "Sheet \""
                + sheet.getName()
                + "\", row "
                + (line + 1)
                + ", "
                + header.get(at)
                + ": "
                + cell.length()
                + " characters.");
      }
    } else if (numeric.contains(header.get(at)) && NUMBER.matcher(cell).matches()) {
      sheet.value(line, at, new BigDecimal(cell));
    } else if (!cell.isEmpty()) {
      // Inline, since a table of shared texts would stay in memory. Only a run keeps outer spaces.
      if (cell.equals(cell.strip())) {
        sheet.inlineString(line, at, escaped(cell));
      } else {
        sheet.inlineString(line, at, RichText.builder().run(escaped(cell)).end().build());
      }
      if (Character.isDigit(cell.charAt(0)) || "=+-@".indexOf(cell.charAt(0)) >= 0) {
        // Or an edit of the cell would turn it into a number, a date or a formula.
        sheet.style(line, at).format("@").set();
      }
    }
  }

  private static String escaped(String text) {
    return UNSAFE
        .matcher(text)
        .replaceAll(sign -> String.format(Locale.ROOT, "_x%04X_", (int) sign.group().charAt(0)));
  }

  private Worksheet newSheet() {
    Worksheet next = workbook.newWorksheet(++sheets == 1 ? name : name + " " + sheets);
    next.freezePane(0, 1);
    for (int at = 0; at < header.size(); at++) {
      next.width(
          at, Math.max(numeric.contains(header.get(at)) ? 10 : 20, header.get(at).length() + 2));
      next.inlineString(0, at, header.get(at));
      next.style(0, at).bold().set();
    }
    line = 1;
    return next;
  }

  private void finish() throws IOException {
    sheet.finish();
    if (tooLong > 0) {
      notes.add(
          0,
          "A cell holds at most 32,767 characters, so "
              + tooLong
              + " of the values were left blank. An import keeps the store's value where a cell is blank. To get them, export as CSV.");
    }
    if (!notes.isEmpty()) {
      Worksheet told = workbook.newWorksheet("Notes");
      IntStream.range(0, notes.size()).forEach(at -> told.inlineString(at, 0, notes.get(at)));
      workbook.setActiveTab(sheets);
    }
    workbook.finish();
    finished = true;
  }
}
