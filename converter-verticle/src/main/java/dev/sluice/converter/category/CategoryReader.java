package dev.sluice.converter.category;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import dev.sluice.shared.text.Slugs;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a category's row. */
final class CategoryReader implements ImportType.ItemReader {
  static final String NEW_NAME = "new_name";

  private final String column;
  private final CategoryPaths paths;
  private final SiteNames sites;
  private final AttributeValues reader;
  private final List<Attribute> attributes;
  private final boolean deletes;
  private final boolean mayMove;

  /** Takes the column of the path, and the attributes that other columns may give. */
  CategoryReader(ImportType.Header header, String column, List<Attribute> known) {
    this.column = column;
    paths = new CategoryPaths(header.schema(), header.format().listSeparator());
    sites = new SiteNames(header.schema().sites());
    reader = new AttributeValues(header);
    deletes = header.options().behaviour() == Behaviour.DELETE;
    mayMove = header.find(CategoryItem.NEW_PATH, NEW_NAME).isPresent();
    attributes =
        known.stream()
            .filter(
                attribute ->
                    header.columns().contains(attribute.code())
                        && !attribute.code().equals(CategoryItem.IMAGE))
            .toList();
  }

  @Override
  public String key(Cells row) {
    return CategoryItem.spell(CategoryItem.names(row.text(column)));
  }

  @Override
  public String unit(String key) {
    return Names.fold(key);
  }

  @Override
  public CategoryItem read(Cells row) {
    boolean moves =
        !deletes && !(row.text(CategoryItem.NEW_PATH).isEmpty() && row.text(NEW_NAME).isEmpty());
    List<String> path = path(row, column, moves);
    String view = sites.viewOf(row);
    if (deletes) {
      return new CategoryItem(path, view, Map.of(), null, null, null, null);
    }
    List<String> newPath = moves ? newPath(row, path, view) : path;
    Map<String, String> values = reader.readAll(attributes, row);
    String name = values.get("name");
    if (view == null
        && name != null
        && Stream.of(path, newPath)
            .noneMatch(one -> Names.fold(name).equals(Names.fold(CategoryItem.name(one))))) {
      throw RowFault.value(
          "name",
          row.text("name"),
          "is not the last name in the path. To rename the category, use "
              + NEW_NAME
              + ". To translate its name, give a store_view_code.");
    }
    if (row.hasValue("url_key")) {
      values.put(
          "url_key",
          StringUtils.defaultIfEmpty(Slugs.inAnyScript(row.text("url_key")), row.text("url_key")));
    }
    if (row.hasValue("position")) {
      values.put("position", Decimals.plain(Amounts.WHOLE.read(row, "position")));
    }
    if (row.text(CategoryItem.IMAGE).equals(Cells.EMPTY_VALUE)) {
      values.put(CategoryItem.IMAGE, "");
    }
    boolean stays = newPath.equals(path);
    return new CategoryItem(
        path,
        view,
        values,
        row.hasValue(CategoryItem.IMAGE) ? row.text(CategoryItem.IMAGE) : null,
        !mayMove ? null : stays ? List.of() : newPath,
        stays ? null : unit(CategoryItem.spell(newPath)),
        null);
  }

  /** A root that is renamed is a root of the store under only one of its two names. */
  private List<String> path(Cells row, String of, boolean moves) {
    List<String> names = CategoryItem.names(row.required(of));
    return moves && names.size() == 1 && !names.get(0).equals(CategoryPaths.SHOP_ROOT)
        ? List.of(AttributeValues.within255(of, names.get(0)))
        : paths.read(row, of, row.text(of));
  }

  private List<String> newPath(Cells row, List<String> path, @Nullable String view) {
    String name =
        row.text(NEW_NAME).isEmpty()
            ? ""
            : AttributeValues.within255(
                NEW_NAME, StringUtils.normalizeSpace(row.required(NEW_NAME)));
    if (view != null && !name.isEmpty()) {
      throw RowFault.value(
          NEW_NAME,
          name,
          "would rename the category in all store views. Give it in the row with no store_view_code, or translate the name in the column name.");
    }
    if (row.text(CategoryItem.NEW_PATH).isEmpty()) {
      return CategoryItem.child(CategoryItem.parent(path), name);
    }
    List<String> newPath = path(row, CategoryItem.NEW_PATH, true);
    if (!name.isEmpty() && !name.equals(CategoryItem.name(newPath))) {
      throw RowFault.value(
          NEW_NAME,
          name,
          "is not the last name in "
              + CategoryItem.NEW_PATH
              + ", which is the whole path with the category's own name. Give only one of the two.");
    }
    if ((path.size() == 1) != (newPath.size() == 1)) {
      throw RowFault.value(
          CategoryItem.NEW_PATH,
          row.text(CategoryItem.NEW_PATH),
          path.size() == 1
              ? "lies below another category, and a root category cannot move there. Move its children."
              : "would make it a root category. Give the whole path, from the root to the category's own name.");
    }
    return newPath;
  }
}
