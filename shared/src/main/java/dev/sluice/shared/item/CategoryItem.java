package dev.sluice.shared.item;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of a category.
 *
 * @param path its names from the root
 * @param values by attribute code
 * @param image the name or URL of its image
 * @param newPath where it is to be; empty if the row does not say, in a file whose other rows may
 * @param otherUnit see {@link dev.sluice.shared.applying.Renames}
 * @param earlier what only an undo can say
 */
public record CategoryItem(
    List<String> path,
    @Nullable String view,
    Map<String, String> values,
    @Nullable String image,
    @Nullable List<String> newPath,
    @Nullable String otherUnit,
    @Nullable Earlier earlier) {
  public static final String NEW_PATH = "new_path";
  public static final String IMAGE = "image";
  public static final String POSITION = "position";

  private static final Pattern SLASH = Pattern.compile("(?<!\\\\)/");

  /**
   * An undo finds a category by its id, since its path may have changed.
   *
   * @param parent the id of the one that it stood under, if it has moved
   * @param after the id of the sibling that it followed there; 0 for none
   */
  public record Earlier(int id, @Nullable Integer parent, int after) {}

  /** An item of an undo. */
  public CategoryItem(
      List<String> path, @Nullable String view, Map<String, String> values, Earlier earlier) {
    this(path, view, values, null, null, null, earlier);
  }

  public CategoryItem withValues(Map<String, String> others) {
    return new CategoryItem(path, view, others, image, newPath, otherUnit, earlier);
  }

  /** Whether it gives a new name or parent. */
  public boolean moves() {
    return newPath != null && !newPath.isEmpty();
  }

  /** A path as a file spells it, where a slash in a name is escaped. */
  public static String spell(List<String> path) {
    return path.stream().map(name -> name.replace("/", "\\/")).collect(joining("/"));
  }

  /** The names in a path as a file spells it. */
  public static List<String> names(String path) {
    return SLASH
        .splitAsStream(path)
        .map(name -> StringUtils.normalizeSpace(Names.trim(name.replace("\\/", "/"))))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  public static String name(List<String> path) {
    return path.get(path.size() - 1);
  }

  public static List<String> parent(List<String> path) {
    return path.subList(0, path.size() - 1);
  }

  public static List<String> child(List<String> parent, String name) {
    return Stream.concat(parent.stream(), Stream.of(name)).toList();
  }
}
