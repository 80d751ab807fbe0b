package dev.sluice.shared.columns;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The columns of categories. */
public final class CategoryColumns {
  /** Those that every export has. */
  public static final List<String> KEYS = List.of("path", ExportColumns.VIEW);

  /** Worked out by the store. */
  private static final Set<String> DERIVED =
      Set.of(
          "path",
          "level",
          "children",
          "children_count",
          "all_children",
          "path_in_store",
          "url_path");

  private CategoryColumns() {}

  /** The attributes that a file can give. */
  public static List<Attribute> attributes(StoreSchema schema) {
    return schema.categories().attributes().values().stream()
        .filter(attribute -> !DERIVED.contains(attribute.code()))
        .sorted(comparingInt(Attribute::id))
        .toList();
  }

  /** The store takes no layout update back as it gives it. */
  public static List<String> exported(StoreSchema schema) {
    return Stream.concat(
            KEYS.stream(),
            attributes(schema).stream()
                .map(Attribute::code)
                .filter(code -> !code.startsWith("custom_layout_update")))
        .toList();
  }
}
