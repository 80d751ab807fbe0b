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
    Optional<JsonNode> found = recordPath.map(path -> RecordFile.at(json, path));
    List<JsonNode> lists =
        found
            .map(one -> Stream.of(isRecord(one) ? Wire.array().add(one) : one))
            .orElseGet(() -> json.isArray() ? Stream.of(json) : besideErrors(json))
            .filter(JsonNode::isArray)
            .toList();
    Optional<ErrorSigns> error =
        ErrorSigns.around(json, found.orElse(MissingNode.getInstance()), recordPath);
    if (lists.size() != 1) {
      if (error.isPresent()) {
        throw error.get().fault(url, "");
      }
      throw new ImportFault(
          Urls.show(url)
              + " answered with no list of records"
              + recordPath.map(path -> " at " + path).orElse(", or with several")
              + ". Check the source's recordPath.");
    }
    return new Page(
        url,
        json,
        lists.get(0),
        null,
        headers,
        error
            .filter(signs -> !(lists.get(0).isEmpty() && signs.sayNoMore()))
            .map(signs -> signs.doubt(url))
            .orElse(null));
  }

  /** A list of errors is no list of records. */
  private static Stream<JsonNode> besideErrors(JsonNode json) {
    return json.propertyStream()
        .filter(field -> !ErrorSigns.isSign(field.getKey(), field.getValue(), true))
        .map(Map.Entry::getValue);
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
    boolean none =
        found.isNull() || (found.isObject() && found.valueStream().allMatch(JsonNode::isNull));
    boolean hasKey = record.valueStream().anyMatch(value -> value.asText().equalsIgnoreCase(key));
    boolean itself = !none && record.isObject() && (isRecord(found) || hasKey);
    // With nothing around it, only the key tells a record's own status from an error's.
    Optional<ErrorSigns> around =
        ErrorSigns.around(
            json,
            hasKey ? record : found.equals(json) ? MissingNode.getInstance() : found,
            recordPath);
    // GraphQL gives what it could find of a record, and its errors beside that.
    boolean partial =
        !none && !found.isEmpty() && (found.isArray() || (itself && !record.equals(json)));
    Optional<ErrorSigns> error =
        around.filter(signs -> !partial).or(() -> ErrorSigns.inRecord(record));
    if (error.isPresent()) {
      throw error.get().fault(url, " If that means no record, put its words into byKeys.notFound.");
    }
    return none || itself
        ? new Page(
            url,
            Wire.object(),
            none ? Wire.array() : Wire.array().add(record),
            null,
            headers,
            around.map(signs -> signs.doubt(url)).orElse(null))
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
