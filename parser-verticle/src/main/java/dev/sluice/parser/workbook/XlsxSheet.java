package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.xml.SafeXml;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.BitSet;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.math.NumberUtils;

/** One reading of a sheet's rows. */
final class XlsxSheet implements Book.Rows {

  private final XlsxBook workbook;
  private final Book.Sheet sheet;
  private final Formulas formulas;
  private final BitSet hiddenColumns = new BitSet();
  private int line;

  XlsxSheet(XlsxBook workbook, Book.Sheet sheet) {
    this.workbook = workbook;
    this.sheet = sheet;
    this.formulas = new Formulas(workbook.uncalculated());
  }

  @Override
  public void read(Book.Taker taker) throws IOException, XMLStreamException {
    workbook.walk(
        sheet.part(),
        xml -> {
          if (xml.getLocalName().equals("col") && hidden(xml, "width")) {
            int first = Math.max(1, NumberUtils.toInt(SafeXml.attribute(xml, "min")));
            int last =
                Math.min(Limits.COLUMNS, NumberUtils.toInt(SafeXml.attribute(xml, "max"), first));
            hiddenColumns.set(first - 1, Math.max(first - 1, last));
          }
          return !xml.getLocalName().equals("row") || taker.take(row(xml));
        });
  }

  @Override
  public boolean hidesColumn(int column) {
    return hiddenColumns.get(column);
  }

  @Override
  public boolean tookSuppliedResults() {
    return formulas.supplied();
  }

  private static boolean hidden(XMLStreamReader xml, String extent) {
    String size = SafeXml.attribute(xml, extent);
    return XlsxBook.flag(xml, "hidden") || (!size.isEmpty() && NumberUtils.toDouble(size, 1) == 0);
  }

  private SheetRow row(XMLStreamReader xml) throws XMLStreamException, IOException {
    line = NumberUtils.toInt(SafeXml.attribute(xml, "r"), line + 1);
    SheetRow row = new SheetRow(line, hidden(xml, "ht"));
    for (int column = -1;
        !(xml.next() == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals("row")); ) {
      if (xml.isStartElement() && xml.getLocalName().equals("c")) {
        column = Math.max(column + 1, Range.column(SafeXml.attribute(xml, "r")));
        Cell cell = cell(xml, column);
        if (!cell.equals(Cell.EMPTY)) {
          row.set(column, cell);
        }
      }
    }
    formulas.endRow(row);
    return row;
  }

  private Cell cell(XMLStreamReader xml, int column) throws XMLStreamException, IOException {
    String type = SafeXml.attribute(xml, "t");
    int style = NumberUtils.toInt(SafeXml.attribute(xml, "s"));
    String value = null;
    boolean formula = formulas.inArray(line, column);
    while (!(xml.next() == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals("c"))) {
      switch (xml.isStartElement() ? xml.getLocalName() : "") {
        case "v" -> value = xml.getElementText();
        case "is" -> value = RichText.read(xml);
        case "f" -> {
          formula = true;
          String kind = SafeXml.attribute(xml, "t");
          String range = SafeXml.attribute(xml, "ref");
          if (!range.isEmpty() && (kind.equals("array") || kind.equals("dataTable"))) {
            formulas.addArray(Range.of(range));
          }
        }
        default -> {}
      }
    }
    if (type.equals("s") && value != null && !value.isEmpty()) {
      value = workbook.text(Integer.parseInt(value.strip()));
    }
    Cell lacking = formula ? formulas.lacking(column, type, value) : null;
    if (lacking != null) {
      return lacking;
    }
    if (value == null || value.isEmpty()) {
      return Cell.EMPTY;
    }
    return switch (type) {
      case "", "n" -> workbook.format(style).number(new BigDecimal(value.strip()));
      case "e" -> Cell.error(value);
      case "b", "d" -> Cell.text(value);
      default -> workbook.format(style).text(value);
    };
  }
}
