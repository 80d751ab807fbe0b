package dev.sluice.retrieval.api;

import static java.util.stream.Collectors.joining;

import dev.sluice.retrieval.feeds.Xml;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.w3c.dom.Element;

/** The envelopes of SOAP 1.1 and 1.2. */
final class Soap {
  static final String V1_1 = "http://schemas.xmlsoap.org/soap/envelope/";
  static final String V1_2 = "http://www.w3.org/2003/05/soap-envelope";

  private Soap() {}

  /** Empty if the answer is no envelope. */
  static Optional<Element> body(Element root) {
    return Set.of(V1_1, V1_2).contains(String.valueOf(root.getNamespaceURI()))
        ? Xml.at(root, "Body").findFirst()
        : Optional.empty();
  }

  /** A fault's text, and then its code and detail. */
  static Optional<String> fault(Element root) {
    return body(root)
        .flatMap(body -> Xml.at(body, "Fault").findFirst())
        .map(
            fault -> {
              String more =
                  Stream.of(
                          Xml.text(fault, "faultcode") + Xml.text(fault, "Code", "Value"),
                          Xml.text(fault, "Code", "Subcode", "Value"),
                          Stream.concat(Xml.at(fault, "detail"), Xml.at(fault, "Detail"))
                              .flatMap(Soap::texts)
                              .collect(joining(" ")))
                      .filter(StringUtils::isNotBlank)
                      .map(String::strip)
                      .collect(joining("; "));
              return (Xml.text(fault, "faultstring") + Xml.text(fault, "Reason", "Text")).strip()
                  + (more.isEmpty() ? "" : " (" + more + ")");
            });
  }

  private static Stream<String> texts(Element element) {
    return Xml.children(element).isEmpty()
        ? Stream.of(element.getTextContent())
        : Xml.children(element).stream().flatMap(Soap::texts);
  }
}
