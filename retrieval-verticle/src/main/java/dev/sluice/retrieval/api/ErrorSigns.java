package dev.sluice.retrieval.api;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The fields by which an answer of JSON tells of an error, though its status is 200.
 *
 * @param fields with the messages beside them
 */
record ErrorSigns(List<Map.Entry<String, JsonNode>> fields) {
  static final Pattern ERROR =
      Pattern.compile("(?i)(errors?|fault|exception)(_?(messages?|msg|text|code))?");
  static final Pattern NO_ERROR =
      Pattern.compile("(?i)0*|200|false|null|no(ne)?|ok|success(ful)?|no[ _]?errors?\\.?");

  private static final Pattern SUCCESS = Pattern.compile("(?i)(is_?)?(success|ok)");
  private static final Pattern FAILED = Pattern.compile("(?i)error|fail(ed|ure)?");
  private static final Pattern MESSAGE = Pattern.compile("(?i)messages?|msg|detail|reason");
  private static final Pattern NO_MORE =
      Pattern.compile(
          "(?i)no (more )?(records?|results?|items?|products?|rows?|data|pages?)( (were )?found| available)?[.!]?");

  /** In the objects around the records, from the root down. The records themselves are not read. */
  static Optional<ErrorSigns> around(JsonNode json, JsonNode records, Optional<String> recordPath) {
    JsonNode wrapper = json;
    Stream.Builder<JsonNode> wrappers = Stream.<JsonNode>builder().add(json);
    for (String step : recordPath.orElse("").split("[./]", -1)) {
      wrapper = wrapper.isArray() ? wrapper.at("/" + step) : wrapper.path(step);
      wrappers.add(wrapper);
    }
    return wrappers
        .build()
        .takeWhile(object -> !object.equals(records))
        .flatMap(object -> in(object, records, true).stream())
        .findFirst();
  }

  /** In what may be a record, whose status is its own. */
  static Optional<ErrorSigns> inRecord(JsonNode record) {
    return in(record, record, false);
  }

  private static Optional<ErrorSigns> in(JsonNode object, JsonNode records, boolean wraps) {
    List<Map.Entry<String, JsonNode>> signs =
        object
            .propertyStream()
            .filter(field -> !field.getValue().equals(records))
            .filter(field -> isSign(field.getKey(), field.getValue(), wraps))
            .toList();
    return signs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ErrorSigns(
                Stream.concat(
                        signs.stream(),
                        object
                            .propertyStream()
                            .filter(field -> MESSAGE.matcher(field.getKey()).matches()))
                    .toList()));
  }

  static boolean isSign(String name, JsonNode value, boolean wraps) {
    if (ERROR.matcher(name).matches()) {
      return !value.path("code").asText().matches("0|200")
          && texts(value).anyMatch(NO_ERROR.asMatchPredicate().negate());
    }
    return SUCCESS.matcher(name).matches()
        ? value.asText().matches("(?i)false|0")
        : wraps && name.equalsIgnoreCase("status") && FAILED.matcher(value.asText()).matches();
  }

  /** Some APIs give the end of their list as an error. */
  boolean sayNoMore() {
    List<String> sentences =
        values().filter(text -> !text.matches("(?i)\\d*|true|false|error|fail(ed|ure)?")).toList();
    return !sentences.isEmpty() && sentences.stream().allMatch(NO_MORE.asMatchPredicate());
  }

  ErrorAnswer fault(URI url, String remedy) {
    return new ErrorAnswer(
        Urls.show(url) + " answered with an error: " + quoted() + "." + remedy,
        values().collect(joining(" ")));
  }

  String doubt(URI url) {
    return Urls.show(url) + " answered with an error beside its records: " + quoted() + ".";
  }

  private String quoted() {
    return Answer.quote(
        fields.stream()
            .map(field -> field.getKey() + ": " + texts(field.getValue()).collect(joining(" ")))
            .collect(joining(", ")));
  }

  private Stream<String> values() {
    return fields.stream().map(Map.Entry::getValue).flatMap(ErrorSigns::texts);
  }

  private static Stream<String> texts(JsonNode node) {
    return node.isValueNode()
        ? Stream.of(node.asText("").strip())
        : node.valueStream().flatMap(ErrorSigns::texts);
  }
}
