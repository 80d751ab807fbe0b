package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads a text that may be cut into runs, each with a font of its own. */
final class RichText {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private RichText() {}

  /** The text of the current element, without its formatting and its phonetic guide. */
  static String read(XMLStreamReader xml) throws XMLStreamException {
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
