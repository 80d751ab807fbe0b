package dev.sluice.parser.xml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.text.StringEscapeUtils;

/** Reads one element into a tree, in which attributes and child elements are alike. */
final class XmlRecord {
  private static final Set<String> HTML =
      Set.of(
          "p", "br", "ul", "ol", "div", "span", "b", "i", "strong", "em", "table", "h1", "h2", "h3",
          "h4");

  private record Element(QName name, JsonNode value, String markup) {}

  private final XMLStreamReader xml;
  private final int line;
  private final Namesakes namesakes;
  private long size;

  XmlRecord(XMLStreamReader xml, int line, Namesakes namesakes) {
    this.xml = xml;
    this.line = line;
    this.namesakes = namesakes;
  }

  JsonNode read() throws XMLStreamException {
    return element("").value();
  }

  /** Takes what its fields' columns start with, which is nothing for the record itself. */
  private Element element(String path) throws XMLStreamException {
    boolean record = path.isEmpty();
    QName qualified = xml.getName();
    String name = qualified.getLocalPart();
    List<Namesakes.Field> found = new ArrayList<>();
    StringBuilder tag = new StringBuilder("<").append(name);
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (!xml.getAttributePrefix(i).equals("xsi")) {
        found.add(
            new Namesakes.Field(
                xml.getAttributeLocalName(i),
                xml.getAttributeName(i),
                true,
                TextNode.valueOf(counted(xml.getAttributeValue(i)))));
      }
      tag.append(' ')
          .append(xml.getAttributeLocalName(i))
          .append("=\"")
          .append(StringEscapeUtils.escapeXml10(xml.getAttributeValue(i)))
          .append('"');
    }
    StringBuilder text = new StringBuilder();
    StringBuilder inner = new StringBuilder();
    List<Element> children = new ArrayList<>();
    for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        counted(xml.getLocalName() + "<></>");
        children.add(element(path + xml.getLocalName() + "."));
        inner.append(children.get(children.size() - 1).markup());
      } else if (event == XMLStreamConstants.CHARACTERS
          || event == XMLStreamConstants.CDATA
          || event == XMLStreamConstants.SPACE) {
        text.append(counted(xml.getText()));
        inner.append(
            event == XMLStreamConstants.CDATA
                ? xml.getText()
                : xml.getText().replace("&", "&amp;").replace("<", "&lt;"));
      }
    }
    String own = null;
    // Text with tags in it is one value, and not a set of fields.
    if (!record
        && !children.isEmpty()
        && (!text.toString().isBlank()
            || children.stream().allMatch(child -> HTML.contains(child.name().getLocalPart())))) {
      own = inner.toString().strip();
    } else if (children.isEmpty() && (found.isEmpty() || !text.isEmpty())) {
      own =
          text.indexOf("\n") >= 0 && Character.isWhitespace(text.charAt(0))
              ? text.toString().strip()
              : text.toString();
    } else {
      for (Element child : children) {
        String key = child.name().getLocalPart();
        found.add(
            new Namesakes.Field(
                !record && Names.wraps(name, key) ? "" : key, child.name(), false, child.value()));
      }
    }
    ObjectNode fields = namesakes.gather(line, path, found);
    if (own != null) {
      // A record's own text, as in <category id="1">Lamps</category>, is a column of its name.
      fields.put(record && !own.isBlank() && !fields.has(name) ? name : "", own);
    }
    return new Element(
        qualified,
        fields.size() == 1 && fields.has("") ? fields.get("") : fields,
        inner.isEmpty() && name.matches("br|hr|img")
            ? tag + " />"
            : tag + ">" + inner + "</" + name + ">");
  }

  private String counted(String text) {
    size += text.length();
    Limits.checkRow(line, size);
    return text;
  }
}
