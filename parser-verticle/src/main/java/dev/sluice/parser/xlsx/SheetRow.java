package dev.sluice.parser.xlsx;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.staging.SourceRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Reads one row of a sheet. */
final class SheetRow {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final int line;
  private final SharedTexts texts;
  private final List<NumberStyle> styles;
  private final boolean from1904;
  private final List<String> cells = new ArrayList<>();
  private final Set<Integer> exact = new HashSet<>();
  private @Nullable String fault;
  private long size;

  SheetRow(int line, SharedTexts texts, List<NumberStyle> styles, boolean from1904) {
    this.line = line;
    this.texts = texts;
    this.styles = styles;
    this.from1904 = from1904;
  }

  SourceRow read(XMLStreamReader xml) throws XMLStreamException, IOException {
    for (int next = 0;
        !(xml.next() == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals("row")); ) {
      if (xml.isStartElement() && xml.getLocalName().equals("c")) {
        String name = SafeXml.attribute(xml, "r");
        int column =
            name.isEmpty()
                ? next
                : name.chars()
                        .filter(Character::isLetter)
                        .limit(4)
                        .reduce(0, (number, letter) -> number * 26 + letter - 'A' + 1)
                    - 1;
        cell(xml, name, Math.max(column, next));
        next = Math.max(column, next) + 1;
      }
    }
    return new SourceRow(line, cells, exact, fault);
  }

  private void cell(XMLStreamReader xml, String name, int column)
      throws XMLStreamException, IOException {
    String type = SafeXml.attribute(xml, "t");
    int style = NumberUtils.toInt(SafeXml.attribute(xml, "s"));
    String value = "";
    boolean formula = false;
    while (!(xml.next() == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals("c"))) {
      switch (xml.isStartElement() ? xml.getLocalName() : "") {
        case "v" -> value = xml.getElementText();
        case "is" -> value = richText(xml);
        case "f" -> formula = true;
        default -> {}
      }
    }
    if (type.equals("e") || (formula && value.isEmpty() && !type.equals("str"))) {
      fault =
          "the cell "
              + name
              + (type.equals("e")
                  ? " holds the error " + value + ". Mend its formula."
                  : " holds a formula with no result. Open the workbook in a spreadsheet program, and save it.");
    }
    if (value.isEmpty()) {
      return;
    }
    Limits.checkColumns(line, column + 1);
    cells.addAll(Collections.nCopies(column - cells.size(), ""));
    NumberStyle shown = style >= 0 && style < styles.size() ? styles.get(style) : NumberStyle.PLAIN;
    boolean number = type.isEmpty() || type.equals("n");
    String text =
        number
            ? shown.text(new BigDecimal(value.strip()), from1904)
            : type.equals("s") ? texts.get(Integer.parseInt(value.strip())) : value;
    if (number && NumberUtils.isParsable(text)) {
      exact.add(column);
    }
    cells.add(text);
    size += text.length();
    Limits.checkRow(line, size);
  }

  /** The text of the current element, without its formatting and its phonetic guide. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String end = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (!(xml.next() == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(end))) {
      if (xml.hasName() && xml.getLocalName().equals("rPh")) {
        phonetic = xml.isStartElement();
      }
      if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
        Limits.checkCell(
            xml.getLocation().getLineNumber(), text.append(xml.getElementText()).length());
      }
    }
    String plain =
        text.indexOf("_x") < 0
            ? text.toString()
            : ESCAPE
                .matcher(text)
                .replaceAll(
                    match ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(match.group(1), 16))));
    return plain.replace("\r\n", "\n");
  }
}
