package dev.sluice.parser.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Makes several records of one: one for each entry of a list in it, or for each combination where
 * it has several such lists.
 */
final class Unrolling implements Records.Sink {
  private static final int MOST_ROWS = 5000;

  /** A list, and where it stands. */
  private record Place(ObjectNode owner, String key, JsonNode entries) {}

  private final String given;
  private final String[] endings;
  private final Records.Sink sink;

  /** Takes the end of the lists' path. */
  Unrolling(String path, Records.Sink sink) {
    this.given = path;
    this.sink = sink;
    String dotted = "." + Names.fieldPath(path);
    String above = StringUtils.substringBeforeLast(dotted, ".");
    // An element that only wraps a list stands for it.
    this.endings =
        Names.wraps(
                    StringUtils.substringAfterLast(above, "."),
                    StringUtils.substringAfterLast(dotted, "."))
                && !above.isEmpty()
            ? new String[] {dotted, above}
            : new String[] {dotted};
  }

  @Override
  public void accept(int line, JsonNode record, @Nullable String fault) {
    List<Place> places = new ArrayList<>();
    find(record, "", places);
    if (places.stream().mapToDouble(place -> place.entries().size()).reduce(1, (a, b) -> a * b)
        > MOST_ROWS) {
      places.forEach(place -> place.owner().remove(place.key()));
      sink.accept(
          line,
          record,
          String.format(
              Locale.ROOT,
              "the record would give more than %,d rows by its lists %s.",
              MOST_ROWS,
              RowFault.quote(given)));
    } else {
      each(places, () -> sink.accept(line, record, fault));
    }
  }

  private void find(JsonNode node, String path, List<Place> into) {
    if (node instanceof ObjectNode object) {
      object.forEachEntry(
          (key, value) -> {
            String inner = key.isEmpty() ? path : path + "." + Names.column(key);
            if (value.isArray() && value.size() > 1 && Strings.CS.endsWithAny(inner, endings)) {
              into.add(new Place(object, key, value));
            } else {
              find(value, inner, into);
            }
          });
    } else {
      node.forEach(entry -> find(entry, path, into));
    }
  }

  private static void each(List<Place> places, Runnable emit) {
    if (places.isEmpty()) {
      emit.run();
      return;
    }
    Place place = places.get(0);
    for (JsonNode entry : place.entries()) {
      place.owner().set(place.key(), entry);
      each(places.subList(1, places.size()), emit);
    }
  }
}
