package dev.sluice.retrieval.api;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.retrieval.feeds.Xml;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A call as the settings give it, with placeholders for what changes. */
record Request(Template url, Optional<Body> body) {

  /** What is posted, and the headers that say what it is. */
  record Body(Template template, Map<String, String> headers) {
    static final Body EMPTY = new Body(Template.ofBody("", Optional.empty()), Map.of());

    /** From a section's {@code body} and {@code soapAction}. */
    static Optional<Body> read(SettingsTree section, Optional<String> separator) {
      if (section.peek("body").isContainerNode()) {
        throw section.mistake("body", "must be one text. Put it in quotes");
      }
      Optional<String> action = section.text("soapAction");
      Optional<Template> template =
          section.text("body").map(text -> Template.ofBody(text, separator));
      if (action.isPresent() && (template.isEmpty() || !action.get().matches("[ !#-~]+"))) {
        throw section.mistake(
            "soapAction", "needs a body, and must be a plain text with no quotes");
      }
      try {
        return template.isEmpty()
            ? Optional.empty()
            : Optional.of(new Body(template.get(), headers(template.get(), action)));
      } catch (IOException invalid) {
        // A parser's message would quote the body, which may hold a password.
        throw section.mistake(
            "body", "is not valid " + template.map(Template::syntax).orElseThrow());
      }
    }

    private static Map<String, String> headers(Template template, Optional<String> action)
        throws IOException {
      String sample =
          template.fill(
              template
                  .placeholders()
                  .distinct()
                  .collect(Collectors.toMap(name -> name, TextNode::valueOf)));
      String type = "Content-Type";
      return switch (template.syntax()) {
        case URL -> Map.of(type, "application/x-www-form-urlencoded");
        case JSON -> {
          Wire.JSON.reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(sample);
          yield Map.of(type, "application/json");
        }
        case XML ->
            switch (String.valueOf(Xml.parse(sample).getNamespaceURI())) {
              case Soap.V1_1 ->
                  Map.of(
                      type,
                      "text/xml; charset=utf-8",
                      "SOAPAction",
                      "\"" + action.orElse("") + "\"");
              case Soap.V1_2 ->
                  Map.of(
                      type,
                      "application/soap+xml; charset=utf-8"
                          + action.map(name -> "; action=\"" + name + "\"").orElse(""));
              default -> Map.of(type, "application/xml; charset=utf-8");
            };
      };
    }
  }

  /** Reading a URL has escaped the braces of its placeholders. */
  static Template address(URI url, Optional<String> separator) {
    return new Template(
        Template.Syntax.URL,
        url.toString()
            .replaceFirst("#.*", "")
            .replaceAll("%7B%7B(?:%20)*(\\w+)(?:%20)*%7D%7D", "{{$1}}"),
        separator);
  }

  static URI withParameter(URI url, String name, String value) {
    return withQuery(url, StoreCall.encode(name) + "=" + StoreCall.encode(value));
  }

  /** Takes parameters that are escaped. */
  static URI withQuery(URI url, String query) {
    return URI.create(
        url.toString().replaceFirst("#.*", "") + (url.getRawQuery() == null ? "?" : "&") + query);
  }

  boolean uses(String placeholder) {
    return placeholders().anyMatch(placeholder::equals);
  }

  boolean takes(String key) {
    return templates().allMatch(template -> template.takes(key));
  }

  /** Throws for a placeholder that would get no value. */
  void check(SettingsTree section, String urlKey, Set<String> known) {
    placeholders()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw section.mistake(
                  url.placeholders().anyMatch(name::equals) ? urlKey : "body",
                  "holds {{"
                      + name
                      + "}}, which gets no value from these settings"
                      + (known.isEmpty()
                          ? ""
                          : new TreeSet<>(known)
                              .stream()
                                  .collect(
                                      Collectors.joining("}}, {{", ". It may hold {{", "}}"))));
            });
  }

  /** The call for each page. With no placeholder for its place, that goes into the URL's query. */
  Function<JsonNode, Call> pages(Paging paging, Map<String, JsonNode> values) {
    Optional<String> placeholder = paging.placeholder().filter(this::uses);
    return place -> {
      Map<String, JsonNode> all = new HashMap<>(values);
      placeholder.ifPresent(name -> all.put(name, place));
      URI filled = URI.create(url.fill(all));
      return new Call(
          placeholder.isPresent() || place.isNull()
              ? filled
              : withParameter(filled, paging.parameter(), place.asText()),
          body.map(some -> some.template().fill(all)).orElse(null),
          body.map(Body::headers).orElse(Map.of()));
    };
  }

  private Stream<String> placeholders() {
    return templates().flatMap(Template::placeholders);
  }

  private Stream<Template> templates() {
    return Stream.concat(Stream.of(url), body.map(Body::template).stream());
  }
}
