package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** An OpenDocument spreadsheet, whose sheets all lie in one XML file. */
final class OdsBook implements Book {
  static final String CONTENT = "content.xml";

  private static final int MOST_PARTS = 100_000;

  /** The last line of LibreOffice's largest sheets. */
  private static final int LAST_LINE = 1 << 24;

  private final ZipFile zip;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Set<String> withMerges = new HashSet<>();

  OdsBook(ZipFile zip) throws IOException, XMLStreamException {
    this.zip = zip;
    Set<String> hiding = new HashSet<>();
    try (InputStream bytes = open()) {
      String style = "";
      for (XMLStreamReader xml = SafeXml.open(bytes);
          xml.hasNext() && sheets.size() + hiding.size() < MOST_PARTS; ) {
        switch (xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "") {
          case "style" -> style = SafeXml.attribute(xml, "name");
          case "table-properties" ->
              hiding.add(SafeXml.attribute(xml, "display").equals("false") ? style : "\0");
          case "table" ->
              sheets.add(
                  new Sheet(
                      SafeXml.attribute(xml, "name"),
                      Integer.toString(sheets.size()),
                      !hiding.contains(SafeXml.attribute(xml, "style-name"))));
          case "table-cell" -> {
            if (count(xml, "number-rows-spanned") > 1) {
              withMerges.add(Integer.toString(sheets.size() - 1));
            }
          }
          default -> {}
        }
      }
    }
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  @Override
  public Rows rows(Sheet sheet) {
    return new SheetRows(sheet, null);
  }

  @Override
  public void findMerges(Sheet sheet, MergedCells into) throws IOException, XMLStreamException {
    if (withMerges.contains(sheet.part())) {
      new SheetRows(sheet, into).read(row -> true);
    }
  }

  private InputStream open() throws IOException {
    return Packing.read(zip, zip.getEntry(CONTENT), () -> {});
  }

  private static int count(XMLStreamReader xml, String attribute) {
    return Math.max(
        1, Math.min(LAST_LINE, NumberUtils.toInt(SafeXml.attribute(xml, attribute), 1)));
  }

  private static boolean hidden(XMLStreamReader xml) {
    return Strings.CS.equalsAny(SafeXml.attribute(xml, "visibility"), "collapse", "filter");
  }

  private final class SheetRows implements Rows {
    private final int number;
    private final @Nullable MergedCells merges;
    private final BitSet hiddenColumns = new BitSet();
    private int line = 1;

    SheetRows(Sheet sheet, @Nullable MergedCells merges) {
      this.number = Integer.parseInt(sheet.part());
      this.merges = merges;
    }

    @Override
    public boolean hidesColumn(int column) {
      return hiddenColumns.get(column);
    }

    @Override
    public void read(Taker taker) throws IOException, XMLStreamException {
      try (InputStream bytes = open()) {
        XMLStreamReader xml = SafeXml.open(bytes);
        int column = 0;
        for (int sheet = -1; sheet <= number && xml.hasNext(); ) {
          String name = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
          if (name.equals("table")) {
            sheet++;
          } else if (sheet == number && name.equals("table-column")) {
            int end = Math.min(Limits.COLUMNS, column + count(xml, "number-columns-repeated"));
            hiddenColumns.set(column, end, hidden(xml));
            column = end;
          } else if (sheet == number && name.equals("table-row") && !take(xml, taker)) {
            return;
          }
        }
      }
    }

    /** One element stands for all rows, or cells, in a run of equal ones. */
    private boolean take(XMLStreamReader xml, Taker taker) throws IOException, XMLStreamException {
      int repeats = count(xml, "number-rows-repeated");
      boolean hidden = hidden(xml);
      Map<Integer, Cell> cells = cells(xml);
      if (!cells.isEmpty() && line + repeats > LAST_LINE) {
        throw new ImportFault("Line " + line + ": the sheet has more rows than a spreadsheet can.");
      }
      for (int copy = 0; copy < repeats && !cells.isEmpty(); copy++) {
        SheetRow row = new SheetRow(line + copy, hidden);
        cells.forEach(row::set);
        if (!taker.take(row)) {
          return false;
        }
      }
      line = Math.min(LAST_LINE, line + repeats);
      return true;
    }

    private Map<Integer, Cell> cells(XMLStreamReader xml) throws IOException, XMLStreamException {
      Map<Integer, Cell> cells = new TreeMap<>();
      long size = 0;
      for (int column = 0; xml.nextTag() == XMLStreamConstants.START_ELEMENT; ) {
        int end = Math.min(LAST_LINE, column + count(xml, "number-columns-repeated"));
        int height = count(xml, "number-rows-spanned");
        boolean covered = xml.getLocalName().equals("covered-table-cell");
        Cell cell = OdsCell.read(xml, line);
        if (merges != null) {
          merges.add(new Range(line, line + height - 1, column, column));
        }
        if (!covered && !cell.equals(Cell.EMPTY)) {
          size += cell.text().length();
          Limits.checkRow(line, size);
          Limits.checkColumns(line, end);
          IntStream.range(column, end).forEach(at -> cells.put(at, cell));
        }
        column = end;
      }
      return cells;
    }
  }
}
