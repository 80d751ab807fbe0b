package dev.sluice.retrieval.api;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.retrieval.feeds.RecordFile;
import dev.sluice.retrieval.feeds.WantedKeys;
import dev.sluice.retrieval.feeds.Xml;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.net.URI;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;

/**
 * Finds the records in an answer of XML. XML has no empty list, so an answer without records is an
 * empty page only as far as nothing else in it says otherwise.
 */
final class XmlPage {
  private static final Pattern ERROR =
      Pattern.compile("(.*\\.)?" + ErrorSigns.ERROR.pattern() + "(\\..*)?");
  private static final Pattern SUCCESS = Pattern.compile("(?i).*\\.(is_?)?(success|ok)");
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i).*(id|time|timestamp|date|version|token|cursor|next|previous|self|lang|generated)");
  private static final Pattern HARMLESS =
      Pattern.compile("(?i)[-\\d.:+TZ ]*|true|false|ok|success(ful)?");

  private XmlPage() {}

  static Page of(
      URI url, Element root, Optional<String> recordPath, io.vertx.core.MultiMap headers) {
    Element content = Soap.body(root).orElse(root);
    String wanted =
        "."
            + StringUtils.strip(
                recordPath.orElse("").replace('/', '.').replaceAll("[\\w-]+:", ""), ". ");
    List<Element> records = outermost(content, wanted).toList();
    Optional<Element> inner = records.isEmpty() ? escapedIn(url, content) : Optional.empty();
    if (inner.isPresent()) {
      return of(url, inner.get(), recordPath, headers);
    }
    List<String> places = records.stream().map(XmlPage::path).distinct().limit(5).toList();
    if (places.size() > 1) {
      throw new ImportFault(
          Urls.show(url)
              + " answered with records in more than one place: "
              + String.join(", ", places)
              + ". Name one in the source's recordPath.");
    }
    JsonNode trees =
        Wire.array()
            .addAll(records.stream().map(record -> tree(record, TextNode::valueOf)).toList());
    List<RecordFile.Markup> markup = markup(content, records);
    ObjectNode beside = Wire.object();
    if (!records.contains(content)) {
      records.forEach(record -> record.getParentNode().removeChild(record));
      beside.set(content.getLocalName(), tree(content, XmlPage::typed));
    }
    Map<String, String> words = new LinkedHashMap<>();
    gather(beside, "", words);
    Optional<String> error = error(words);
    if (records.isEmpty()) {
      if (error.isPresent()) {
        throw new ErrorAnswer(
            Urls.show(url) + " answered with an error: " + error.get() + ".",
            String.join(" ", words.values()));
      }
      Optional<String> list = longestList(content);
      if (list.isPresent() || recordPath.isEmpty()) {
        throw new ImportFault(
            Urls.show(url)
                + " answered with no list of records"
                + recordPath.map(path -> " at " + path).orElse("")
                + ". For XML, the source's recordPath must name a record's element"
                + list.map(path -> ", such as " + path + ".").orElse("."));
      }
    }
    return new Page(
        url, beside, trees, markup, headers, oddity(url, records.isEmpty(), words, error));
  }

  private static @Nullable String oddity(
      URI url, boolean empty, Map<String, String> words, Optional<String> error) {
    if (error.isPresent()) {
      return Urls.show(url) + " answered with an error beside its records: " + error.get() + ".";
    }
    String unexplained =
        words.entrySet().stream()
            .filter(word -> !BOOKKEEPING.matcher(word.getKey()).matches())
            .map(Map.Entry::getValue)
            .filter(HARMLESS.asMatchPredicate().negate())
            .collect(joining(" "));
    return empty && !unexplained.isEmpty()
        ? Urls.show(url)
            + " answered with no record at recordPath, and with words that may tell of an error: "
            + Answer.quote(unexplained)
            + "."
        : null;
  }

  private static Optional<String> error(Map<String, String> words) {
    return Optional.of(
            words.entrySet().stream()
                .filter(
                    word ->
                        ERROR.matcher(word.getKey()).matches()
                            ? !ErrorSigns.NO_ERROR.matcher(word.getValue()).matches()
                            : SUCCESS.matcher(word.getKey()).matches()
                                && word.getValue().equals("false"))
                .map(
                    word ->
                        StringUtils.substringAfterLast("." + word.getKey(), ".")
                            + ": "
                            + word.getValue())
                .collect(joining(", ")))
        .filter(text -> !text.isEmpty())
        .map(Answer::quote);
  }

  private static Stream<Element> outermost(Element element, String pathEnd) {
    return Strings.CI.endsWith("." + path(element), pathEnd)
        ? Stream.of(element)
        : Xml.children(element).stream().flatMap(child -> outermost(child, pathEnd));
  }

  private static String path(Element element) {
    return (element.getParentNode() instanceof Element parent ? path(parent) + "." : "")
        + element.getLocalName();
  }

  /** Many services return a whole document as the text of their one result. */
  private static Optional<Element> escapedIn(URI url, Element element) {
    List<Element> children = Xml.children(element);
    if (!children.isEmpty()) {
      return children.size() == 1 ? escapedIn(url, children.get(0)) : Optional.empty();
    }
    try {
      return element.getTextContent().strip().startsWith("<")
          ? Optional.of(Xml.parse(element.getTextContent()))
          : Optional.empty();
    } catch (IOException e) {
      throw new ImportFault(
          Urls.show(url) + " answered with a result that is not valid XML: " + Causes.of(e));
    }
  }

  /** The path of the element with fields that is repeated most. */
  private static Optional<String> longestList(Element content) {
    return lists(content)
        .max(Comparator.comparingInt(List::size))
        .map(list -> list.get(0))
        .map(first -> first.getParentNode().getLocalName() + "." + first.getLocalName());
  }

  private static Stream<List<Element>> lists(Element parent) {
    return Stream.concat(
        byName(parent).values().stream()
            .filter(same -> same.size() > 1 && tree(same.get(0), TextNode::valueOf).isObject()),
        Xml.children(parent).stream().flatMap(XmlPage::lists));
  }

  private static Map<String, List<Element>> byName(Element parent) {
    return Xml.children(parent).stream()
        .collect(groupingBy(Element::getLocalName, LinkedHashMap::new, toList()));
  }

  private static List<RecordFile.Markup> markup(Element content, List<Element> records) {
    LSSerializer writer =
        ((DOMImplementationLS) content.getOwnerDocument().getImplementation()).createLSSerializer();
    writer.getDomConfig().setParameter("xml-declaration", false);
    return records.stream()
        .map(record -> new RecordFile.Markup(record.getLocalName(), writer.writeToString(record)))
        .toList();
  }

  /** Attributes and children are fields alike. An element with a text is that text. */
  private static JsonNode tree(Element element, Function<String, JsonNode> value) {
    Map<String, List<Element>> children = byName(element);
    ObjectNode fields = Wire.object();
    IntStream.range(0, element.getAttributes().getLength())
        .mapToObj(element.getAttributes()::item)
        .filter(XmlPage::isData)
        .forEach(one -> fields.set(one.getLocalName(), value.apply(one.getNodeValue().strip())));
    if (children.isEmpty() && (fields.isEmpty() || !element.getTextContent().isBlank())) {
      return value.apply(element.getTextContent().strip());
    }
    children.forEach(
        (name, same) -> {
          List<JsonNode> trees = same.stream().map(child -> tree(child, value)).toList();
          fields.set(name, trees.size() == 1 ? trees.get(0) : Wire.array().addAll(trees));
        });
    return fields;
  }

  private static boolean isData(Node attribute) {
    return attribute.getNamespaceURI() == null
        || !Strings.CS.equalsAny(
            attribute.getNamespaceURI(),
            XMLConstants.XMLNS_ATTRIBUTE_NS_URI,
            XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
            Soap.V1_1,
            Soap.V1_2);
  }

  /** The signs of a last page are numbers and truths. */
  private static JsonNode typed(String text) {
    return Strings.CI.equalsAny(text, "true", "false")
        ? BooleanNode.valueOf(Boolean.parseBoolean(text))
        : WantedKeys.isNumber(text)
            ? LongNode.valueOf(Long.parseLong(text))
            : TextNode.valueOf(text);
  }

  private static void gather(JsonNode node, String path, Map<String, String> into) {
    if (node.isValueNode()) {
      into.merge(path, node.asText(), (first, next) -> first + " " + next);
    } else if (node.isArray()) {
      node.forEach(entry -> gather(entry, path, into));
    } else {
      node.forEachEntry(
          (name, inner) -> gather(inner, path.isEmpty() ? name : path + "." + name, into));
    }
  }
}
