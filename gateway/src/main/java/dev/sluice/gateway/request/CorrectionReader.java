package dev.sluice.gateway.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.Retries;
import dev.sluice.gateway.ledger.RowLists;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.text.Names;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads a failed row's new cells. Columns that are left out keep theirs, and new columns may be
 * added.
 */
public final class CorrectionReader {
  private static final String KEY = "serialized_data";
  private static final int MOST_COLUMNS = 5000;

  private CorrectionReader() {}

  /** Throws a 400. */
  public static Retries.Correction read(
      Keys body, List<String> storedHeader, RowLists.StoredRow row) {
    List<String> header = new ArrayList<>(storedHeader);
    List<String> before = List.of(Wire.fromJson(row.cells(), String[].class));
    List<String> cells =
        IntStream.range(0, header.size())
            .mapToObj(i -> i < before.size() ? before.get(i) : "")
            .collect(Collectors.toCollection(ArrayList::new));
    Set<Integer> exact = new HashSet<>(row.exact());
    Set<Integer> given = new HashSet<>();
    object(body)
        .forEachEntry(
            (name, value) -> {
              int at = header.stream().map(Names::column).toList().indexOf(Names.column(name));
              String text = value.isNumber() ? value.decimalValue().toString() : value.asText("");
              if (value.isContainerNode()
                  || name.isBlank()
                  || (name + text).contains("\0")
                  || header.size() >= MOST_COLUMNS) {
                body.fault(KEY, "must give one text or number for each column.");
              } else if (at < 0 && name.matches("_\\d+")) {
                if (!text.isBlank()
                    && Integer.parseInt(StringUtils.left(name.substring(1), 6))
                        > storedHeader.size()) {
                  body.fault(
                      KEY,
                      "still has the cell "
                          + name
                          + ", which belongs to no column. Move its value, and remove it.");
                }
              } else {
                if (at < 0) {
                  at = header.size();
                  header.add(name);
                  cells.add("");
                }
                if (value.isNumber() && !text.contains("E")) {
                  exact.add(at);
                } else if (!text.equals(cells.get(at))) {
                  exact.remove(at);
                }
                // The answer that the correction started from did not show the secret.
                if (!text.equals(Secrets.HIDDEN)
                    || cells.get(at).isEmpty()
                    || "bad_row".equals(row.errorCode())) {
                  cells.set(at, text);
                }
                given.add(at);
              }
            });
    if ("bad_row".equals(row.errorCode())
        && IntStream.range(0, storedHeader.size())
            .anyMatch(i -> !storedHeader.get(i).isBlank() && !given.contains(i))) {
      body.fault(KEY, "must give every column, since this row's cells were out of place.");
    }
    body.finish();
    return new Retries.Correction(row.number(), header, cells, exact);
  }

  private static JsonNode object(Keys body) {
    JsonNode data = body.node(KEY);
    try {
      JsonNode object = data.isTextual() ? Wire.fromJson(data.asText(), JsonNode.class) : data;
      if (object.isObject()) {
        return object;
      }
      throw notAnObject();
    } catch (UncheckedIOException e) {
      throw notAnObject();
    }
  }

  private static ApiError notAnObject() {
    return ApiError.invalid(
        List.of(ApiError.fault(KEY, "must be the row as a JSON object, in a string.")));
  }
}
