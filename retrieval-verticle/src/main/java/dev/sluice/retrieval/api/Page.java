package dev.sluice.retrieval.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.retrieval.feeds.RecordFile;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One answer of an API.
 *
 * @param json the answer; of XML, what lies beside the records
 * @param xml the records as they are written, if the answer is XML
 * @param oddity what speaks against its holding all that was asked for
 */
record Page(
    URI url,
    JsonNode json,
    JsonNode records,
    @Nullable List<RecordFile.Markup> xml,
    io.vertx.core.MultiMap headers,
    @Nullable String oddity) {
  private static final int DEPTH = 3;
  private static final Pattern KEY =
      Pattern.compile("(?i).*sku|email|ean|gtin|(item|article|product)_?(no|number|id|code)");

  /**
   * An answer without its list must not pass for the last page. Some APIs give a single record
   * without a list around it.
   */
  static Page of(
      URI url, JsonNode json, Optional<String> recordPath, io.vertx.core.MultiMap headers) {
    List<JsonNode> lists =
        recordPath
            .map(path -> RecordFile.at(json, path))
            .map(found -> Stream.of(isRecord(found) ? Wire.array().add(found) : found))
            .orElseGet(() -> json.isArray() ? Stream.of(json) : json.valueStream())
            .filter(JsonNode::isArray)
            .toList();
    if (lists.size() != 1) {
      throw new ImportFault(
          Urls.show(url)
              + " answered with no list of records"
              + recordPath.map(path -> " at " + path).orElse(", or with several")
              + ". Check the source's recordPath.");
    }
    // GraphQL gives what it could find, and its errors beside that.
    JsonNode error = json.has("data") ? json.path("errors").path(0) : MissingNode.getInstance();
    return new Page(
        url,
        json,
        lists.get(0),
        null,
        headers,
        error.has("message")
            ? Urls.show(url)
                + " answered with an error beside its records: "
                + Answer.quote(error.path("message").asText())
                + "."
            : null);
  }

  /** The answer for one key may be its record with nothing around it, or have null in its place. */
  static Page ofKey(
      URI url,
      JsonNode json,
      Optional<String> recordPath,
      io.vertx.core.MultiMap headers,
      String key) {
    JsonNode found = recordPath.map(path -> RecordFile.at(json, path)).orElse(json);
    JsonNode record = found.isMissingNode() ? json : found;
    if (record.path("error").isObject() || !record.path("error").asText("").matches("|0|false")) {
      throw new ImportFault(
          Urls.show(url)
              + " answered with an error: "
              + Answer.quote(record.path("error").toString().replace('"', ' '))
              + ". If that means no record, put its words into byKeys.notFound.");
    }
    boolean none = found.isNull() || (found.isObject() && found.isEmpty());
    boolean itself =
        record.isObject()
            && (isRecord(found)
                || record.valueStream().anyMatch(value -> value.asText().equalsIgnoreCase(key)));
    return none || itself
        ? new Page(
            url, Wire.object(), none ? Wire.array() : Wire.array().add(record), null, headers, null)
        : of(url, json, recordPath, headers);
  }

  /** A value beside the records. In XML, its path may start at any element. */
  JsonNode at(String path) {
    return (xml == null ? Stream.of(json) : objects(json))
        .map(start -> RecordFile.at(start, path))
        .filter(found -> !found.isMissingNode())
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  private static Stream<JsonNode> objects(JsonNode node) {
    return node.isObject()
        ? Stream.concat(Stream.of(node), node.valueStream().flatMap(Page::objects))
        : Stream.empty();
  }

  void copy(int record, RecordFile file) throws IOException {
    file.add(records.get(record), xml == null ? null : xml.get(record));
  }

  /**
   * An object that holds a list of objects may be what wraps the records, unless it has a record's
   * key.
   */
  private static boolean isRecord(JsonNode json) {
    return json.isObject()
        && (json.propertyStream()
                .anyMatch(
                    field ->
                        field.getValue().isValueNode() && KEY.matcher(field.getKey()).matches())
            || (json.valueStream().anyMatch(JsonNode::isValueNode)
                && json.valueStream()
                    .noneMatch(
                        value ->
                            value.isArray() && (value.isEmpty() || value.path(0).isObject()))));
  }

  /**
   * The plain values beside the records whose names match, by their paths. A name is matched in
   * lower case, with its letters alone.
   */
  Map<String, JsonNode> fields(Pattern name) {
    Map<String, JsonNode> found = new LinkedHashMap<>();
    gather(json, "", xml == null ? DEPTH : 2 * DEPTH, found);
    headers.forEach(
        header -> found.put("the header " + header.getKey(), TextNode.valueOf(header.getValue())));
    found
        .keySet()
        .removeIf(
            path ->
                !name.matcher(
                        path.replaceFirst("(?i).*(\\.|^the header (x-)?(wp-|pagination-)?)", "")
                            .replaceAll("[^A-Za-z]", "")
                            .toLowerCase(Locale.ROOT))
                    .matches());
    return found;
  }

  /** The answer's plain values outside its records, at any depth. */
  Stream<JsonNode> besideRecords() {
    return leaves(json);
  }

  private Stream<JsonNode> leaves(JsonNode node) {
    return node.equals(records) || node.equals(records.path(0))
        ? Stream.empty()
        : node.isValueNode() ? Stream.of(node) : node.valueStream().flatMap(this::leaves);
  }

  private void gather(JsonNode object, String prefix, int depth, Map<String, JsonNode> into) {
    object.forEachEntry(
        (key, value) -> {
          if (value.isValueNode()) {
            into.put(prefix + key, value);
          } else if (value.isObject() && depth > 1 && !value.equals(records.path(0))) {
            gather(value, prefix + key + ".", depth - 1, into);
          }
        });
  }
}
