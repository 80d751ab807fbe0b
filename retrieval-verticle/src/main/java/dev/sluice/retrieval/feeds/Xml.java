package dev.sluice.retrieval.feeds;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a server's answer as XML. It may have no DOCTYPE, and so no entities but XML's own. */
public final class Xml {
  private static final int DEEPEST = 64;

  private Xml() {}

  /** Returns the root. */
  public static Element parse(String text) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The default one prints each error.
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(text.strip()))).getDocumentElement();
    } catch (SAXException e) {
      throw new IOException(
          String.valueOf(e.getMessage()).contains("disallow-doctype-decl")
              ? "It has a DOCTYPE, which is not read."
              : e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /** Those at a path of names below it, whatever their namespaces. */
  public static Stream<Element> at(Element parent, String... path) {
    Stream<Element> found = Stream.of(parent);
    for (String name : path) {
      found =
          found
              .flatMap(element -> children(element).stream())
              .filter(child -> child.getLocalName().equals(name));
    }
    return found;
  }

  /** The text of the first of those. Empty if there is none. */
  public static String text(Element parent, String... path) {
    return at(parent, path).findFirst().map(Element::getTextContent).orElse("");
  }
}
