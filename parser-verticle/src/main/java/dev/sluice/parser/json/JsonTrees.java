package dev.sluice.parser.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.records.Records;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.util.Locale;

/** Reads JSON values into trees, within the limits. */
final class JsonTrees {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Limits.CELL_CHARS)
                  .maxNestingDepth(Limits.NESTING)
                  .build())
          .build();

  private final JsonParser json;
  private final int line;
  private long size;

  private JsonTrees(JsonParser json, int line) {
    this.json = json;
    this.line = line;
  }

  /** The value that starts at the current token. */
  static JsonNode read(JsonParser json, int line) throws IOException {
    return new JsonTrees(json, line).value();
  }

  static ImportFault pastLimit(int line, StreamConstraintsException e) {
    return new ImportFault(
        "Line "
            + line
            + ": "
            + (e.getOriginalMessage().contains("nesting")
                ? "the nesting is deeper than the limit of " + Limits.NESTING + " levels."
                : String.format(
                    Locale.ROOT,
                    "a cell is longer than the limit of %,d characters.",
                    Limits.CELL_CHARS)));
  }

  static String problem(JsonProcessingException e) {
    return e.getOriginalMessage()
        .replaceAll("(?s)\\s*\\((start marker|for |enable ).*|: enable .*", "");
  }

  private JsonNode value() throws IOException {
    size += json.getTextLength() + 16L;
    Limits.checkRow(line, size);
    if (json.hasToken(JsonToken.START_OBJECT)) {
      ObjectNode object = Wire.object();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        size += name.length();
        json.nextToken();
        object.set(name, value());
      }
      return object;
    }
    if (json.hasToken(JsonToken.START_ARRAY)) {
      ArrayNode array = Wire.array();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        array.add(value());
      }
      return array;
    }
    if (json.currentToken().isNumeric()) {
      return new POJONode(new Records.NumberText(json.getText()));
    }
    return TextNode.valueOf(json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText());
  }
}
