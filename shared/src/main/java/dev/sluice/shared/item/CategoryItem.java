package dev.sluice.shared.item;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a row says of a category: its path of names from the root, and values by attribute code. */
public record CategoryItem(List<String> path, @Nullable String view, Map<String, String> values) {
  /** A path as a file spells it, where a slash in a name is escaped. */
  public static String spell(List<String> path) {
    return path.stream().map(name -> name.replace("/", "\\/")).collect(joining("/"));
  }
}
