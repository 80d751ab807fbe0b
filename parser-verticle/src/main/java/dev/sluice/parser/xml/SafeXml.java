package dev.sluice.parser.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import java.io.InputStream;
import java.io.Reader;
import java.util.Locale;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML with no DTD, and so with no entities from outside or inside, and within the limits. */
public final class SafeXml {
  private static final XMLInputFactory FACTORY = factory();

  private SafeXml() {}

  private static XMLInputFactory factory() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, Limits.CELL_CHARS);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Limits.CELL_CHARS);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Limits.NESTING);
    return factory;
  }

  public static XMLStreamReader open(Reader text) throws XMLStreamException {
    return FACTORY.createXMLStreamReader(text);
  }

  public static XMLStreamReader open(InputStream bytes) throws XMLStreamException {
    return FACTORY.createXMLStreamReader(bytes);
  }

  /** An attribute of the current element, whatever its namespace. Empty if it has none. */
  public static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** Takes what the text is, such as "The source". */
  public static ImportFault fault(String what, XMLStreamException e) {
    String problem = Causes.of(e).lines().findFirst().orElse("");
    String line = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNumber();
    if (problem.contains("Depth")) {
      return new ImportFault(
          what + " is nested deeper than the limit of " + Limits.NESTING + " levels.");
    }
    if (problem.contains("limit")) {
      return new ImportFault(
          String.format(
              Locale.ROOT,
              "%s has a cell that is longer than the limit of %,d characters.",
              what,
              Limits.CELL_CHARS));
    }
    if (problem.contains("entity")) {
      return new ImportFault(
          what
              + " has a bad entity"
              + line
              + ": "
              + problem
              + ". Only XML's own entities are read. Write the character itself, and & as &amp;.");
    }
    return new ImportFault(
        what
            + " is not valid XML"
            + line
            + ": "
            + problem
            + ". If the file is cut short, send it again.");
  }
}
