package dev.sluice.parser.records;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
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
  private static final class Seen {
    long count;
    boolean hasFields;
    boolean expected;
  }

  private final Parser.Output output;
  private final Map<List<String>, Seen> paths = new LinkedHashMap<>();

  public RecordPaths(Parser.Output output) {
    this.output = output;
  }

  public void occurs(List<String> path) {
    at(path).count++;
  }

  public void field(List<String> path, String name) {
    Seen seen = at(path);
    seen.hasFields = true;
    seen.expected = seen.expected || output.expects(name);
  }

  /**
   * The given path, or the outermost that has a column that the import expects, or the outermost
   * that repeats.
   */
  public List<String> choose(@Nullable String given) {
    List<List<String>> all = paths.keySet().stream().filter(path -> at(path).hasFields).toList();
    if (all.isEmpty()) {
      throw new ImportFault("The source is empty: it holds no records. Check the file.");
    }
    if (given != null) {
      String wanted =
          "." + StringUtils.strip(given.replace('/', '.').replaceAll("\\[\\*?]", ""), "$.");
      return all.stream()
          .filter(path -> Strings.CI.endsWith("." + String.join(".", path), wanted))
          .min(comparingInt(List::size))
          .orElseThrow(
              () ->
                  new ImportFault(
                      "The source has no records at format.recordPath \""
                          + given
                          + "\". It has some at: "
                          + show(all)
                          + "."));
    }
    List<List<String>> found =
        Stream.<Predicate<Seen>>of(seen -> seen.expected, seen -> seen.count > 1, seen -> true)
            .map(test -> all.stream().filter(path -> test.test(at(path))).toList())
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElseThrow();
    List<List<String>> outermost =
        found.stream()
            .filter(
                path ->
                    found.stream()
                        .noneMatch(
                            other ->
                                other.size() < path.size()
                                    && path.subList(0, other.size()).equals(other)))
            .toList();
    if (outermost.size() > 1) {
      throw new ImportFault(
          "The source has records in more than one place: "
              + show(outermost)
              + ". Name one with format.recordPath.");
    }
    List<String> chosen = outermost.get(0);
    found.stream()
        .filter(
            path ->
                path.size() > chosen.size()
                    && at(path).expected
                    && at(path).count > at(chosen).count)
        .findFirst()
        .ifPresent(
            inner ->
                output.warn(
                    "The records have more records inside them, at "
                        + String.join(".", inner)
                        + ". To import those, set format.recordPath."));
    return chosen;
  }

  private Seen at(List<String> path) {
    Seen seen = paths.get(path);
    if (seen == null) {
      seen = new Seen();
      if (paths.size() < 4 * Limits.COLUMNS) {
        paths.put(List.copyOf(path), seen);
      }
    }
    return seen;
  }

  private static String show(List<List<String>> paths) {
    return paths.stream()
        .limit(10)
        .map(path -> path.isEmpty() ? "the top" : String.join(".", path))
        .collect(joining(", "));
  }
}
