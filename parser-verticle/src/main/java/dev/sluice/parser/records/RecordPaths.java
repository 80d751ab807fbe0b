package dev.sluice.parser.records;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a nested document keeps its rows, from the paths that it has and the fields under
 * each.
 */
public final class RecordPaths {
  private static final int MOST_PATHS = 4 * Limits.COLUMNS;

  private final Parser.Output output;
  private final Map<List<String>, Place> places = new LinkedHashMap<>();
  private int fields;

  public RecordPaths(Parser.Output output) {
    this.output = output;
  }

  /** Takes whether the document itself marks it as one of a list, as a JSON array does. */
  public void occurs(List<String> path, boolean listed) {
    at(path).occurs(listed);
  }

  public void field(List<String> path, String name) {
    Place place = at(path);
    if (place.has(name)) {
      return;
    }
    if (fields < 4 * MOST_PATHS || !place.hasFields()) {
      fields++;
      place.add(name);
    }
    String column = name;
    for (int depth = path.size(); depth >= 0; depth--) {
      if (output.expects(column)) {
        at(path.subList(0, depth)).want(column);
      }
      column = depth > 0 ? path.get(depth - 1) + "." + column : column;
    }
  }

  /** The given path, or else the one that holds the document's items. */
  public List<String> choose(@Nullable String given) {
    List<Place> all = places.values().stream().filter(Place::hasFields).toList();
    if (all.isEmpty()) {
      throw new ImportFault("The source is empty: it holds no records. Check the file.");
    }
    return (given != null
            ? named(given, all)
            : FeedLayout.items(all).orElseGet(() -> likeliest(FeedLayout.withoutHead(all))))
        .path();
  }

  /** Takes one path, or several with a bar between them, of which the source has one. */
  private static Place named(String given, List<Place> all) {
    String[] wanted =
        Arrays.stream(StringUtils.split(given, '|'))
            .map(
                path ->
                    "."
                        + StringUtils.strip(
                            path.replace('/', '.').replaceAll("\\[\\*?]", ""), "$. "))
            .toArray(String[]::new);
    return all.stream()
        .filter(place -> Strings.CI.endsWithAny("." + String.join(".", place.path()), wanted))
        .min(comparingInt(place -> place.path().size()))
        .orElseThrow(
            () ->
                new NoRecords(
                    "The source has no records at format.recordPath \""
                        + given
                        + "\". It has some at: "
                        + show(all)
                        + "."));
  }

  /** The outermost that has a column that the import expects and is no head, or that repeats. */
  private Place likeliest(List<Place> all) {
    List<Place> found =
        Stream.<Predicate<Place>>of(
                Place::wanted, place -> place.repeats() || place.namedAsItem(), place -> true)
            .map(test -> all.stream().filter(test).toList())
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    new ImportFault("The source is empty: the feed has no items. Check the file."));
    List<Place> records =
        found.stream().filter(place -> found.stream().noneMatch(place::isHeadOf)).toList();
    Place chosen =
        onlyOne(
            records.stream()
                .filter(place -> records.stream().noneMatch(other -> other.holds(place)))
                .toList());
    for (Place inner : records) {
      if (chosen.mayBeHeadOf(inner)) {
        throw undecided(List.of(chosen, inner));
      }
    }
    if (!chosen.namedAsItem() && found.stream().anyMatch(head -> head.holds(chosen))) {
      output.warn(
          "The rows were read from "
              + show(List.of(chosen))
              + ", and the fields around them were ignored. If they lie elsewhere, set format.recordPath.");
    }
    records.stream()
        .filter(inner -> chosen.holds(inner) && inner.wanted() && inner.count() > chosen.count())
        .findFirst()
        .ifPresent(
            inner ->
                output.warn(
                    "The records have more records inside them, at "
                        + show(List.of(inner))
                        + ". To import those, set format.recordPath."));
    return chosen;
  }

  /** Beside its items, a feed may have a logo, an author or a list of categories. */
  private Place onlyOne(List<Place> rivals) {
    List<Place> items =
        rivals.stream()
            .filter(
                place ->
                    rivals.stream().allMatch(other -> other.equals(place) || place.outranks(other)))
            .toList();
    if (items.size() != 1) {
      throw undecided(rivals);
    }
    List<Place> unread =
        rivals.stream().filter(place -> !items.contains(place) && place.repeats()).toList();
    if (!unread.isEmpty()) {
      output.warn(
          "Only the records at "
              + show(items)
              + " were read. The source has others at: "
              + show(unread)
              + ". To import those, set format.recordPath.");
    }
    return items.get(0);
  }

  private static ImportFault undecided(List<Place> rivals) {
    return new ImportFault(
        "The source has records in more than one place: "
            + show(rivals)
            + ". Name one with format.recordPath.");
  }

  private Place at(List<String> path) {
    Place place = places.get(path);
    if (place == null) {
      place = new Place(List.copyOf(path));
      if (places.size() < MOST_PATHS) {
        places.put(place.path(), place);
      }
    }
    return place;
  }

  private static String show(List<Place> places) {
    return places.stream()
        .limit(10)
        .map(place -> place.path().isEmpty() ? "the top" : String.join(".", place.path()))
        .collect(joining(", "));
  }
}
