package dev.sluice.sandbox.categories;

import dev.sluice.sandbox.attributes.Attribute;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.rest.CustomAttributes;
import dev.sluice.sandbox.rest.Members;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a category as a store view sees it. */
final class CategoryView {
  private static final Set<String> TOP_LEVEL =
      Set.of("name", "is_active", "include_in_menu", "available_sort_by");

  private final Categories categories;
  private final Attributes attributes;

  CategoryView(Categories categories, Attributes attributes) {
    this.categories = categories;
    this.attributes = attributes;
  }

  JsonObject json(Category category, int storeId) {
    Values values = category.values();
    JsonObject json =
        summary(category, storeId)
            .put(
                "children",
                ids(
                    categories.children(category.id()).stream()
                        .filter(child -> "1".equals(child.values().get("is_active", storeId))),
                    ","))
            .put("created_at", category.createdAt())
            .put("updated_at", category.updatedAt())
            .put("path", field(category, "path", storeId))
            .put("include_in_menu", "1".equals(values.get("include_in_menu", storeId)));
    String sortBy = values.get("available_sort_by", storeId);
    if (sortBy != null) {
      json.put("available_sort_by", Members.array(Arrays.stream(sortBy.split(","))));
    }
    var custom = new JsonArray();
    attributes
        .all()
        .map(Attribute::code)
        .filter(
            code -> !TOP_LEVEL.contains(code) && !code.equals("position") && !code.equals("level"))
        .forEach(
            code -> {
              Object value = field(category, code, storeId);
              if (value != null) {
                custom.add(CustomAttributes.pair(code, value.toString()));
              }
            });
    return json.put("custom_attributes", custom);
  }

  JsonObject tree(Category category, int storeId) {
    return summary(category, storeId)
        .put(
            "children_data",
            Members.array(
                categories.children(category.id()).stream().map(child -> tree(child, storeId))));
  }

  @Nullable Object field(Category category, String field, int storeId) {
    return switch (field) {
      case "entity_id", "id" -> category.id();
      case "parent_id" -> category.parentId();
      case "position" -> category.position();
      case "level" -> categories.path(category).size() - 1;
      case "path" -> ids(categories.path(category).stream(), "/");
      case "children_count" -> categories.descendantCount(category.id());
      case "url_path" -> urlPath(category, storeId);
      case "created_at" -> category.createdAt();
      case "updated_at" -> category.updatedAt();
      default -> category.values().get(field, storeId);
    };
  }

  private JsonObject summary(Category category, int storeId) {
    var json =
        JsonObject.of(
            "id",
            category.id(),
            "parent_id",
            category.parentId(),
            "name",
            category.values().get("name", storeId));
    String active = category.values().get("is_active", storeId);
    if (active != null) {
      json.put("is_active", active.equals("1"));
    }
    return json.put("position", category.position())
        .put("level", field(category, "level", storeId));
  }

  private @Nullable String urlPath(Category category, int storeId) {
    String path =
        categories.path(category).stream()
            .skip(2)
            .map(step -> step.urlStep(storeId))
            .collect(Collectors.joining("/"));
    return path.isEmpty() ? null : path;
  }

  private static String ids(Stream<Category> some, String separator) {
    return some.map(category -> String.valueOf(category.id()))
        .collect(Collectors.joining(separator));
  }
}
