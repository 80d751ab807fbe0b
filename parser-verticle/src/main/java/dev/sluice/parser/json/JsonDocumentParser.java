package dev.sluice.parser.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.sluice.parser.records.RecordPaths;
import dev.sluice.parser.records.Records;
import dev.sluice.parser.text.Encodings;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** JSON that holds a list of objects, at its top or further in. */
public final class JsonDocumentParser implements Parser {
  private static final Pattern START = Pattern.compile("\\s*(\\[\\s*[\\[{\\]]|\\{\\s*[\"}])");

  @Override
  public String name() {
    return "json";
  }

  @Override
  public boolean recognises(Input input) throws IOException {
    return START.matcher(Encodings.preview(input.head())).lookingAt();
  }

  @Override
  public void parse(Input input, Format format, Output output) throws IOException {
    input.file();
    RecordPaths paths = new RecordPaths(output);
    walk(
        input,
        format,
        output,
        (json, path) -> {
          if (json.hasToken(JsonToken.START_OBJECT)) {
            paths.occurs(path, json.getParsingContext().getParent().inArray());
          }
          if (json.hasToken(JsonToken.FIELD_NAME)) {
            paths.field(path, json.currentName());
          }
          return false;
        });
    List<String> chosen = paths.choose(format.recordPath());
    Records.emit(
        format,
        output,
        records ->
            walk(
                input,
                format,
                output,
                (json, path) -> {
                  boolean record =
                      path.equals(chosen)
                          && !json.hasToken(JsonToken.START_ARRAY)
                          && !json.hasToken(JsonToken.VALUE_NULL);
                  if (record) {
                    int line = json.currentTokenLocation().getLineNr();
                    records.accept(line, JsonTrees.read(json, line), null);
                  }
                  return record;
                }));
  }

  private interface Visitor {
    /**
     * Sees the start of each value, and each name, under the names that lead there. Returns whether
     * it read the value.
     */
    boolean visit(JsonParser json, List<String> path) throws IOException;
  }

  private static void walk(Input input, Format format, Output output, Visitor visitor)
      throws IOException {
    try (JsonParser json =
        JsonTrees.FACTORY.createParser(Encodings.reader(input, format.encoding(), output::warn))) {
      try {
        while (json.nextToken() != null) {
          descend(json, new ArrayList<>(), visitor);
        }
      } catch (StreamConstraintsException e) {
        throw JsonTrees.pastLimit(json.currentLocation().getLineNr(), e);
      } catch (JsonProcessingException e) {
        throw new ImportFault(
            "The source is not valid JSON on line "
                + json.currentLocation().getLineNr()
                + ": "
                + JsonTrees.problem(e)
                + ". If the file is cut short, send it again.");
      }
    }
  }

  private static void descend(JsonParser json, List<String> path, Visitor visitor)
      throws IOException {
    if (visitor.visit(json, path)) {
      return;
    }
    if (json.hasToken(JsonToken.START_ARRAY)) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        descend(json, path, visitor);
      }
    } else if (json.hasToken(JsonToken.START_OBJECT)) {
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        visitor.visit(json, path);
        path.add(name);
        json.nextToken();
        descend(json, path, visitor);
        path.remove(path.size() - 1);
      }
    }
  }
}
