package dev.sluice.parser.records;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns nested records into rows. A field's column is its path, such as {@code stock.qty}. A list
 * of plain values becomes one cell. Of a list of objects, the first is {@code offers.price} and the
 * second {@code offers.1.price}. Records differ in their fields, so a first reading finds the
 * columns.
 */
public final class Records {
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?");

  /** Takes each record, or the fault of one that cannot be read. */
  public interface Sink {
    void accept(int line, JsonNode record, @Nullable String fault);
  }

  /** Reads the records from their start, each time that it is called. */
  public interface Reading {
    void readAll(Sink sink) throws IOException;
  }

  /** A number, with its text as it is written, which matters if it is a SKU. */
  public record NumberText(String text) {}

  private final String separator;
  private final Map<String, Integer> places = new HashMap<>();
  private final List<String> header = new ArrayList<>();

  private Records(String separator) {
    this.separator = separator;
  }

  public static void emit(Format format, Parser.Output output, Reading reading) throws IOException {
    Records records = new Records(format.listSeparator());
    String list = format.rowsPer();
    UnaryOperator<Sink> unrolled = sink -> list == null ? sink : new Unrolling(list, sink);
    reading.readAll(unrolled.apply(records::row));
    output.header(records.header);
    reading.readAll(
        unrolled.apply((line, record, fault) -> output.row(records.row(line, record, fault))));
  }

  private SourceRow row(int line, JsonNode record, @Nullable String fault) {
    if (!record.isObject()) {
      return new SourceRow(
          line,
          List.of(),
          Set.of(),
          requireNonNullElse(fault, "the record is not an object with fields."));
    }
    Map<Integer, JsonNode> values = new HashMap<>();
    flatten(line, "", record, values, new HashSet<>());
    List<String> cells = new ArrayList<>(Collections.nCopies(header.size(), ""));
    Set<Integer> exact = new HashSet<>();
    Map<Integer, List<String>> lists = new HashMap<>();
    values.forEach(
        (place, value) -> {
          cells.set(place, text(value));
          Limits.checkCell(line, cells.get(place).length());
          if (value.isPojo() && PLAIN_NUMBER.matcher(text(value)).matches()) {
            exact.add(place);
          }
          if (value.size() > 1) {
            lists.put(place, texts(value));
          }
        });
    return new SourceRow(
        line,
        cells,
        exact,
        values.containsValue(MissingNode.getInstance())
            ? "the record has two fields of the same name."
            : fault,
        lists);
  }

  /**
   * The entries of two lists with one path are numbered on, so {@code taken} has the numbered paths
   * so far.
   */
  private void flatten(
      int line, String path, JsonNode value, Map<Integer, JsonNode> into, Set<String> taken) {
    if (value.isObject()) {
      value.forEachEntry(
          (name, inner) ->
              flatten(
                  line,
                  path.isEmpty() || name.isEmpty() ? path + name : path + "." + name,
                  inner,
                  into,
                  taken));
    } else if (value.isArray()
        && (value.size() == 1 || value.valueStream().anyMatch(JsonNode::isContainerNode))) {
      for (int i = 0, number = 0; i < value.size(); i++) {
        while (i > 0 && !taken.add(path + "." + ++number)) {
          // That number is an earlier list's.
        }
        flatten(line, i == 0 ? path : path + "." + number, value.get(i), into, taken);
      }
    } else if (!path.isEmpty()) {
      into.merge(place(line, path), value, (first, second) -> MissingNode.getInstance());
    }
  }

  private int place(int line, String path) {
    Integer place = places.get(path);
    if (place == null) {
      place =
          places.computeIfAbsent(
              Names.column(path),
              column -> {
                header.add(path);
                Limits.checkColumns(line, header.size());
                return header.size() - 1;
              });
      if (places.size() < 4 * Limits.COLUMNS) {
        places.put(path, place);
      }
    }
    return place;
  }

  private List<String> texts(JsonNode list) {
    return list.valueStream().map(this::text).toList();
  }

  private String text(JsonNode value) {
    if (value instanceof POJONode number) {
      return ((NumberText) number.getPojo()).text();
    }
    if (!value.isArray()) {
      return value.asText("").replace("\r\n", "\n");
    }
    List<String> all = texts(value);
    // With a space, so that the list [12, 50] is never read as one number.
    return String.join(
        all.stream().allMatch(PLAIN_NUMBER.asMatchPredicate()) ? separator + " " : separator, all);
  }
}
