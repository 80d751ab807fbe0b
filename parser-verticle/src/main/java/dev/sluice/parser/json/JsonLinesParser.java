package dev.sluice.parser.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.records.Records;
import dev.sluice.parser.text.Encodings;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.Format;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** One JSON object on each line. A line that is not valid fails alone. */
public final class JsonLinesParser implements Parser {
  @Override
  public String name() {
    return "jsonl";
  }

  @Override
  public List<String> aliases() {
    return List.of("json_lines", "ndjson");
  }

  @Override
  public boolean recognises(Input input) throws IOException {
    List<String> lines =
        Encodings.preview(input.head()).lines().filter(line -> !line.isBlank()).limit(2).toList();
    return lines.size() == 2
        && lines.get(0).startsWith("{")
        && lines.get(0).stripTrailing().endsWith("}")
        && !lines.get(1).stripLeading().matches("(?s)[,}\\]].*");
  }

  /** One line, or a very long first one, looks like a JSON document. */
  @Override
  public boolean accepts(Input input) throws IOException {
    List<String> lines = Encodings.preview(input.head()).strip().lines().limit(2).toList();
    return lines.size() == 1 && lines.get(0).startsWith("{");
  }

  @Override
  public void parse(Input input, Format format, Output output) throws IOException {
    input.file();
    Records.emit(
        format,
        output,
        records -> {
          try (BufferedReader text =
              new BufferedReader(Encodings.reader(input, format.encoding(), output::warn))) {
            StringBuilder line = new StringBuilder();
            for (int number = 1; nextLine(text, line, number); number++) {
              if (!StringUtils.isBlank(line)) {
                read(line.toString(), number, records);
              }
            }
          }
        });
  }

  private static boolean nextLine(BufferedReader text, StringBuilder line, int number)
      throws IOException {
    line.setLength(0);
    int c = text.read();
    for (; c >= 0 && c != '\n' && c != '\r'; c = text.read()) {
      Limits.checkRow(number, line.append((char) c).length());
    }
    text.mark(1);
    if (c == '\r' && text.read() != '\n') {
      text.reset();
    }
    return c >= 0 || !line.isEmpty();
  }

  private static void read(String line, int number, Records.Sink records) throws IOException {
    try (JsonParser json = JsonTrees.FACTORY.createParser(line)) {
      json.nextToken();
      JsonNode record = JsonTrees.read(json, number);
      records.accept(
          number,
          record,
          json.nextToken() == null
              ? null
              : "the line holds more than one JSON value. Give each a line of its own.");
    } catch (StreamConstraintsException e) {
      throw JsonTrees.pastLimit(number, e);
    } catch (JsonProcessingException e) {
      records.accept(
          number,
          MissingNode.getInstance(),
          "the line is not valid JSON: " + JsonTrees.problem(e) + ".");
    }
  }
}
