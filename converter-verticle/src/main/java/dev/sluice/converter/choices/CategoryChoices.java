package dev.sluice.converter.choices;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.sluice.converter.category.CategoryPaths;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A store's categories, by their paths. */
final class CategoryChoices implements Choices {
  private final String column;
  private final StoreSchema schema;
  private final String separator;
  private final boolean several;
  private final CategoryPaths paths;
  private @Nullable Names<StoreSchema.Named> known;

  /** With {@code several}, a cell may hold more than one path. */
  CategoryChoices(String column, StoreSchema schema, String separator, boolean several) {
    this.column = column;
    this.schema = schema;
    this.separator = separator;
    this.several = several;
    this.paths = new CategoryPaths(schema, separator);
  }

  @Override
  public List<String> split(String text) {
    return several ? paths.split(text, () -> {}).stream().map(Names::trim).toList() : List.of(text);
  }

  /** A lone name is read as a path only at the start of a cell, so it goes there. */
  @Override
  public String join(List<String> values) {
    List<String> ordered =
        values.stream().sorted(comparing(path -> CategoryItem.names(path).size() > 1)).toList();
    String cell = ordered.stream().map(this::escaped).collect(joining(separator));
    if (!ordered.isEmpty() && !split(cell).equals(ordered)) {
      throw RowFault.value(
          column,
          cell,
          "would be read as other categories than the "
              + values.size()
              + " that it lists. Map each of them to a path that starts with a root category.");
    }
    return cell;
  }

  private String escaped(String path) {
    return several ? path.replace(separator, "\\" + separator) : path;
  }

  @Override
  public List<String> all() {
    return schema.categoryPaths().stream()
        .map(StoreSchema.Named::name)
        .map(path -> split(path).size() > 1 ? escaped(path) : path)
        .distinct()
        .toList();
  }

  @Override
  public synchronized boolean has(String value) {
    if (known == null) {
      known = Names.of(schema.categoryPaths(), StoreSchema.Named::name);
    }
    List<String> names = new ArrayList<>(CategoryItem.names(value));
    if (names.indexOf(CategoryPaths.SHOP_ROOT) == 0) {
      names.set(0, paths.shopRoot());
    }
    return known.find(CategoryItem.spell(names)).isPresent();
  }

  @Override
  public Function<String, Optional<String>> nearest() {
    return new Likeness(all(), path -> CategoryItem.names(path.replace('>', '/')))::nearest;
  }
}
