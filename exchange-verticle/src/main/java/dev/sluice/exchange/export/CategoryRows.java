package dev.sluice.exchange.export;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.state.StoredCategories;
import dev.sluice.shared.columns.CategoryColumns;
import dev.sluice.shared.columns.ExportColumns;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.text.Slugs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes categories as rows: one of default values, and one for each store view that shows other
 * values. Of two categories with one path, a file can name only the first.
 */
final class CategoryRows {
  private final StoreReader store;

  CategoryRows(StoreReader store) {
    this.store = store;
  }

  /** Its keys are paths. Its filter's categories are those that are wanted, with all below them. */
  Selection.Page<Map<String, String>> page(ExportWanted wanted) {
    CategoryTree tree = CategoryTree.of(store);
    Search search = StoredCategories.search(store, "");
    List<JsonNode> found =
        wanted.keys().isEmpty()
            ? search.first(
                Export.PAGE, new Search.Filter("entity_id", "gt", Integer.toString(wanted.after())))
            : search.anyOf(
                "entity_id",
                wanted.keys().stream()
                    .flatMap(key -> tree.find(CategoryItem.names(key)).stream())
                    .map(String::valueOf)
                    .toList());
    found.forEach(tree::remember);
    List<JsonNode> categories =
        found.stream().filter(category -> meets(category, wanted.filter(), tree)).toList();
    Map<String, Map<Integer, JsonNode>> views = new LinkedHashMap<>();
    for (StoreSchema.View view : store.schema().sites().views()) {
      views.put(
          view.code(),
          StoredCategories.read(
              store, view.code(), categories.stream().map(CategoryRows::id).toList()));
    }
    List<Attribute> attributes =
        CategoryColumns.attributes(store.schema()).stream()
            .filter(attribute -> wanted.columns().contains(attribute.code()))
            .toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (JsonNode category : categories) {
      Map<String, String> defaults = cells(category, attributes);
      Map<String, String> row = new HashMap<>(defaults);
      // The path has the name, and reads the same however that is spaced.
      row.computeIfPresent(
          "name",
          (column, name) ->
              List.of(name).equals(CategoryItem.names(CategoryItem.spell(List.of(name))))
                  ? name
                  : "");
      row.put("path", tree.spell(id(category)));
      rows.add(row);
      views.forEach(
          (view, shown) -> {
            Map<String, String> own =
                cells(
                    shown.getOrDefault(id(category), category),
                    attributes.stream()
                        .filter(attribute -> attribute.scope() != Attribute.Scope.GLOBAL)
                        .toList());
            own.entrySet().removeIf(cell -> cell.getValue().equals(defaults.get(cell.getKey())));
            if (!own.isEmpty()) {
              own.putAll(Map.of("path", tree.spell(id(category)), ExportColumns.VIEW, view));
              rows.add(own);
            }
          });
    }
    return new Selection.Page<>(
        rows, found.isEmpty() || !wanted.keys().isEmpty() ? 0 : id(found.get(found.size() - 1)));
  }

  private static boolean meets(JsonNode category, ExportWanted.Filter filter, CategoryTree tree) {
    int id = id(category);
    List<String> path = tree.path(id);
    return !path.isEmpty()
        && tree.find(CategoryItem.names(CategoryItem.spell(path))).equals(Optional.of(id))
        && (filter.categories().isEmpty()
            || filter.categories().stream().anyMatch(above -> tree.within(id, above)))
        && category
                .path("updated_at")
                .asText()
                .compareTo(requireNonNullElse(filter.changedSince(), ""))
            >= 0;
  }

  /** Those that are not blank. */
  private static Map<String, String> cells(JsonNode category, List<Attribute> attributes) {
    Map<String, String> values = StoredCategories.values(category);
    Map<String, String> cells = new HashMap<>();
    attributes.forEach(
        attribute ->
            cells.put(
                attribute.code(),
                ProductRows.cell(
                    attribute, attribute.canonical(values.getOrDefault(attribute.code(), "")))));
    cells.computeIfPresent(
        "url_key", (column, key) -> Slugs.inAnyScript(key).equals(key) ? key : "");
    cells.values().removeIf(String::isBlank);
    return cells;
  }

  private static int id(JsonNode category) {
    return category.path("id").asInt();
  }
}
