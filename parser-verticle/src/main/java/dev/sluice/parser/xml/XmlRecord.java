package dev.sluice.parser.xml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.bus.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.text.StringEscapeUtils;

/** Reads one element into a tree, in which attributes and child elements are alike. */
final class XmlRecord {
  private static final Set<String> HTML =
      Set.of(
          "p", "br", "ul", "ol", "div", "span", "b", "i", "strong", "em", "table", "h1", "h2", "h3",
          "h4");

  private record Element(String name, JsonNode value, String markup) {}

  private final XMLStreamReader xml;
  private final int line;
  private long size;

  XmlRecord(XMLStreamReader xml) {
    this.xml = xml;
    this.line = xml.getLocation().getLineNumber();
  }

  JsonNode read() throws XMLStreamException {
    return element(true).value();
  }

  private Element element(boolean record) throws XMLStreamException {
    String name = xml.getLocalName();
    ObjectNode fields = Wire.object();
    StringBuilder tag = new StringBuilder("<").append(name);
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (!xml.getAttributePrefix(i).equals("xsi")) {
        fields.put(xml.getAttributeLocalName(i), counted(xml.getAttributeValue(i)));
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
        children.add(element(false));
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
    // Text with tags in it is one value, and not a set of fields.
    if (!record
        && !children.isEmpty()
        && (!text.toString().isBlank()
            || children.stream().allMatch(child -> HTML.contains(child.name())))) {
      fields.put("", inner.toString().strip());
    } else if (children.isEmpty() && (fields.isEmpty() || !text.isEmpty())) {
      fields.put(
          "",
          text.indexOf("\n") >= 0 && Character.isWhitespace(text.charAt(0))
              ? text.toString().strip()
              : text.toString());
    } else {
      children.forEach(
          child -> {
            String key = !record && listOf(name, child.name()) ? "" : child.name();
            (fields.get(key) instanceof ArrayNode list ? list : fields.putArray(key))
                .add(child.value());
          });
    }
    return new Element(
        name,
        fields.size() == 1 && fields.has("") ? fields.get("") : fields,
        inner.isEmpty() && name.matches("br|hr|img")
            ? tag + " />"
            : tag + ">" + inner + "</" + name + ">");
  }

  /** Whether an element just wraps a list, as {@code <categories>} does {@code <category>}. */
  private static boolean listOf(String wrapper, String child) {
    return child.equals("item")
        || Strings.CI.endsWithAny(
            wrapper, child + "s", child + "es", StringUtils.chop(child) + "ies");
  }

  private String counted(String text) {
    size += text.length();
    Limits.checkRow(line, size);
    return text;
  }
}
