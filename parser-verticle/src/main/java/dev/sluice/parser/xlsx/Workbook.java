package dev.sluice.parser.xlsx;

import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.staging.SourceRow;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;

/** The parts of a workbook: its sheets, its texts and its number formats. */
final class Workbook {
  static final String MAIN = "xl/workbook.xml";

  /** Excel itself allows 65,490 cell formats. */
  private static final int MOST_PARTS = 100_000;

  record Sheet(String name, String part, boolean visible) {}

  private interface Visitor {
    /** Sees the start of each element. Returns whether to go on. */
    boolean visit(XMLStreamReader xml) throws XMLStreamException, IOException;
  }

  private final ZipFile zip;
  private final SharedTexts texts;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<NumberStyle> styles = new ArrayList<>();
  private boolean from1904;

  Workbook(ZipFile zip, SharedTexts texts) throws IOException, XMLStreamException {
    this.zip = zip;
    this.texts = texts;
    Map<String, String> parts = new HashMap<>();
    walk(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          String target = SafeXml.attribute(xml, "Target");
          String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
          parts.put(SafeXml.attribute(xml, "Id"), part);
          parts.put(StringUtils.substringAfterLast(SafeXml.attribute(xml, "Type"), "/"), part);
          return parts.size() < MOST_PARTS;
        });
    walk(
        MAIN,
        xml -> {
          from1904 |= SafeXml.attribute(xml, "date1904").matches("1|true");
          if (xml.getLocalName().equals("sheet")) {
            sheets.add(
                new Sheet(
                    SafeXml.attribute(xml, "name"),
                    parts.getOrDefault(SafeXml.attribute(xml, "id"), ""),
                    !Strings.CI.contains(SafeXml.attribute(xml, "state"), "hidden")));
          }
          return sheets.size() < MOST_PARTS;
        });
    if (parts.containsKey("styles")) {
      readStyles(parts.get("styles"));
    }
    if (parts.containsKey("sharedStrings")) {
      walk(
          parts.get("sharedStrings"),
          xml -> {
            if (xml.getLocalName().equals("si")) {
              texts.add(SheetRow.richText(xml));
            }
            return true;
          });
    }
  }

  List<Sheet> sheets() {
    return sheets;
  }

  /** Hands over the sheet's rows, for as long as the taker says yes. */
  void read(Sheet sheet, Predicate<SourceRow> taker) throws IOException, XMLStreamException {
    AtomicInteger line = new AtomicInteger();
    walk(
        sheet.part(),
        xml -> {
          if (!xml.getLocalName().equals("row")) {
            return true;
          }
          line.set(NumberUtils.toInt(SafeXml.attribute(xml, "r"), line.get() + 1));
          return taker.test(new SheetRow(line.get(), texts, styles, from1904).read(xml));
        });
  }

  private void readStyles(String part) throws IOException, XMLStreamException {
    Map<Integer, String> codes = new HashMap<>();
    AtomicBoolean ofCells = new AtomicBoolean();
    walk(
        part,
        xml -> {
          int id = NumberUtils.toInt(SafeXml.attribute(xml, "numFmtId"));
          switch (xml.getLocalName()) {
            case "numFmt" ->
                codes.putIfAbsent(id, StringUtils.left(SafeXml.attribute(xml, "formatCode"), 255));
            case "cellXfs", "cellStyleXfs" -> ofCells.set(xml.getLocalName().equals("cellXfs"));
            case "xf" -> {
              if (ofCells.get()) {
                styles.add(NumberStyle.of(id, codes.get(id)));
              }
            }
            default -> {}
          }
          return styles.size() + codes.size() < MOST_PARTS;
        });
  }

  private void walk(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = zip.getEntry(part);
    if (entry == null) {
      throw new ImportFault("The workbook is damaged: it lacks " + part + ". Save it again.");
    }
    try (InputStream bytes = Packing.read(zip, entry, () -> {})) {
      XMLStreamReader xml = SafeXml.open(bytes);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT && !visitor.visit(xml)) {
          return;
        }
      }
    }
  }
}
