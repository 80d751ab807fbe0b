package dev.sluice.converter.category;

import static dev.sluice.shared.item.CategoryItem.names;
import static java.util.stream.Collectors.joining;

import dev.sluice.converter.values.AttributeValues;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads category paths such as {@code Default Category/Audio\/Video}. */
public final class CategoryPaths {
  /** At the start of a path, it stands for the root category of the first website. */
  public static final String SHOP_ROOT = "~";

  private final Names<String> roots;
  private final String separator;

  /** Other signs that people put between paths. */
  private final Pattern beforeRoot;

  private final StoreSchema schema;

  public CategoryPaths(StoreSchema schema, String separator) {
    List<StoreSchema.Named> roots = schema.roots();
    this.schema = schema;
    this.roots = Names.of(roots.stream().map(StoreSchema.Named::name).toList(), name -> name);
    this.separator = separator;
    this.beforeRoot =
        Pattern.compile(
            roots.stream()
                .map(root -> Pattern.quote(root.name()))
                .collect(joining("|", "(?iu)[|;\\n]\\s*(?=(?:", ")\\s*(?:/|$))")));
  }

  /**
   * A cell of several paths. A name may hold the separator, so it parts them only before a root.
   */
  public List<List<String>> readAll(Cells row, String column) {
    return !row.hasValue(column)
        ? List.of()
        : split(
                row.text(column),
                () ->
                    row.warn(
                        "In "
                            + column
                            + ", a comma and a space before a path with no root category were taken for a part of a name. To part two paths, leave out the space, or start each with its root."))
            .stream()
            .map(path -> read(row, column, path))
            .distinct()
            .toList();
  }

  /** The paths in a text. {@code doubt} hears where one might have been two. */
  public List<String> split(String text, Runnable doubt) {
    List<String> paths = new ArrayList<>();
    for (String piece : StringUtils.splitByWholeSeparatorPreserveAllTokens(text, separator)) {
      int last = paths.size() - 1;
      if (last >= 0 && paths.get(last).endsWith("\\")) {
        paths.set(last, StringUtils.chop(paths.get(last)) + separator + piece);
      } else if (last >= 0 && !piece.isBlank() && !startsPath(piece, paths.get(0))) {
        paths.set(last, paths.get(last) + separator + piece);
        if (names(piece).size() > 1) {
          doubt.run();
        }
      } else if (!piece.isBlank()) {
        paths.add(piece);
      }
    }
    return paths.stream().flatMap(beforeRoot::splitAsStream).toList();
  }

  public List<String> read(Cells row, String column, String path) {
    List<String> names = names(path);
    if (names.isEmpty()) {
      throw RowFault.value(column, path, "is not a category path.");
    }
    names.forEach(name -> AttributeValues.within255(column, name));
    String root = names.get(0);
    if (root.equals(SHOP_ROOT)) {
      return Stream.concat(Stream.of(shopRoot()), names.stream().skip(1)).toList();
    }
    if (roots.find(root).isEmpty()) {
      if (roots.nearest(root).isPresent()) {
        throw RowFault.value(column, root, "is not a root category." + roots.hint(root));
      }
      row.warn(
          "\""
              + root
              + "\" starts a category path, but is no root category of the store. It becomes a new root, which no shop shows until a store is set to it.");
    }
    return names;
  }

  /** The root category that {@link #SHOP_ROOT} stands for. */
  public String shopRoot() {
    List<StoreSchema.Named> all = schema.roots();
    List<Integer> shown =
        all.size() == 1
            ? List.of()
            : schema.outlets().stream()
                .limit(1)
                .flatMap(outlet -> outlet.roots().stream().limit(1))
                .toList();
    return all.stream()
        .filter(root -> shown.contains(root.id()))
        .findFirst()
        .orElse(all.get(0))
        .name();
  }

  private boolean startsPath(String piece, String first) {
    List<String> names = names(piece);
    return !separator.equals(",")
        || (!names.isEmpty()
            && (names.get(0).equals(SHOP_ROOT)
                || roots.find(names.get(0)).isPresent()
                || roots.nearest(names.get(0)).isPresent()
                || names(first).stream().limit(1).anyMatch(names.get(0)::equalsIgnoreCase)
                || (names.size() > 1 && !piece.startsWith(" "))));
  }
}
