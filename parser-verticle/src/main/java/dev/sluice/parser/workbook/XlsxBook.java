package dev.sluice.parser.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;

/** The parts of an .xlsx workbook: its sheets, its texts and its number formats. */
final class XlsxBook implements Book {
  static final String MAIN = "xl/workbook.xml";

  /** Excel itself allows 65,490 cell formats. */
  private static final int MOST_PARTS = 100_000;

  /** Excel itself allows about 250 number formats. */
  private static final int FORMATS_KEPT = 1_000;

  interface Visitor {
    /** Sees the start of each element. Returns whether to go on. */
    boolean visit(XMLStreamReader xml) throws XMLStreamException, IOException;
  }

  private final ZipFile zip;
  private final SharedTexts texts;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> styles = new ArrayList<>();
  private final Map<String, NumberFormat> formats = new HashMap<>();
  private boolean from1904;
  private boolean uncalculated;

  XlsxBook(ZipFile zip, SharedTexts texts) throws IOException, XMLStreamException {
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
          from1904 |= flag(xml, "date1904");
          uncalculated |= flag(xml, "fullCalcOnLoad");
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
              texts.add(RichText.read(xml));
            }
            return true;
          });
    }
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  @Override
  public Rows rows(Sheet sheet) {
    return new XlsxSheet(this, sheet);
  }

  @Override
  public void findMerges(Sheet sheet, MergedCells into) throws IOException, XMLStreamException {
    if (mayMention(sheet.part(), "mergeCell")) {
      walk(
          sheet.part(),
          xml -> {
            if (xml.getLocalName().equals("mergeCell")) {
              into.add(Range.of(SafeXml.attribute(xml, "ref")));
            }
            return true;
          });
    }
  }

  /** Whether it asks to be recalculated when it is opened, as one that a script wrote does. */
  boolean uncalculated() {
    return uncalculated;
  }

  String text(int index) throws IOException {
    return texts.get(index);
  }

  NumberFormat format(int style) {
    if (formats.size() > FORMATS_KEPT) {
      formats.clear();
    }
    return formats.computeIfAbsent(
        style >= 0 && style < styles.size() ? styles.get(style) : "General",
        code -> new NumberFormat(code, from1904));
  }

  static boolean flag(XMLStreamReader xml, String attribute) {
    String value = SafeXml.attribute(xml, attribute);
    return value.equals("1") || value.equalsIgnoreCase("true");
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
                styles.add(codes.getOrDefault(id, NumberFormat.builtIn(id)));
              }
            }
            default -> {}
          }
          return styles.size() + codes.size() < MOST_PARTS;
        });
  }

  /** Searches a part's bytes, which is far quicker than a walk. Zero bytes mean UTF-16. */
  private boolean mayMention(String part, String word) throws IOException {
    try (InputStream bytes = open(part)) {
      byte[] chunk = new byte[1 << 16];
      String carried = "";
      for (int length; (length = bytes.read(chunk)) >= 0; ) {
        String text = carried + new String(chunk, 0, length, ISO_8859_1);
        if (text.contains(word) || text.indexOf(0) >= 0) {
          return true;
        }
        carried = StringUtils.right(text, word.length());
      }
      return false;
    }
  }

  private InputStream open(String part) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(part);
    if (entry == null) {
      throw new ImportFault("The workbook is damaged: it lacks " + part + ". Save it again.");
    }
    return Packing.read(zip, entry, () -> {});
  }

  void walk(String part, Visitor visitor) throws IOException, XMLStreamException {
    try (InputStream bytes = open(part)) {
      XMLStreamReader xml = SafeXml.open(bytes);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT && !visitor.visit(xml)) {
          return;
        }
      }
    }
  }
}
