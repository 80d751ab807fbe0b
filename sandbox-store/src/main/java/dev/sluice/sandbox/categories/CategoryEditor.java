package dev.sluice.sandbox.categories;

import static java.util.Objects.requireNonNull;

import dev.sluice.sandbox.attributes.Attribute;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.attributes.UrlKeys;
import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates, changes, moves and deletes categories. */
final class CategoryEditor {
  private final Categories categories;
  private final Attributes attributes;
  private final CategoryRoutes.Rivals rivals;

  CategoryEditor(Categories categories, Attributes attributes, CategoryRoutes.Rivals rivals) {
    this.categories = categories;
    this.attributes = attributes;
    this.rivals = rivals;
  }

  Category save(int id, JsonObject sent, int storeId) {
    Category old =
        id == 0
            ? blank(Members.integer(sent, "parent_id", Categories.STORE_ROOT))
            : categories.get(id);
    try {
      Values values =
          withUrlKey(old, values(old.values(), sent, id == 0 ? 0 : storeId), id == 0 ? 0 : storeId);
      return put(
          old.changed(old.parentId(), Members.integer(sent, "position", old.position()), values));
    } catch (Refusal refusal) {
      throw Refusal.bad("Could not save category: %1", refusal.sentence());
    }
  }

  /** The store takes an id above that of the last child for the last child. */
  void move(Category category, Category parent, @Nullable Integer afterId) {
    if (categories.path(parent).contains(category)) {
      throw Refusal.bad(
          "Operation do not allow to move a parent category to any of children category");
    }
    List<Category> siblings = categories.children(parent.id());
    int last = siblings.isEmpty() ? 0 : siblings.get(siblings.size() - 1).id();
    int after = afterId == null || afterId > last ? last : afterId;
    int position = categories.exists(after) ? categories.get(after).position() + 1 : 1;
    try {
      put(category.changed(parent.id(), position, category.values()));
    } catch (Refusal taken) {
      throw Refusal.bad("Could not move category");
    }
    shift(category.parentId(), category.position() + 1, -1, category);
    shift(parent.id(), position, 1, category);
    copyAddresses(categories.get(category.id()));
  }

  private void copyAddresses(Category category) {
    Values values = category.values();
    for (int website : StoreView.WEBSITES) {
      for (int storeId : StoreView.idsIn(website)) {
        values = values.with("url_path", storeId, values.get("url_key", storeId));
      }
    }
    categories.put(category.changed(category.parentId(), category.position(), values));
    categories.children(category.id()).forEach(this::copyAddresses);
  }

  private void shift(int parentId, int from, int by, Category moved) {
    categories.children(parentId).stream()
        .filter(other -> other.id() != moved.id() && other.position() >= from)
        .forEach(
            other ->
                categories.put(other.changed(parentId, other.position() + by, other.values())));
  }

  void delete(Category category) {
    if (category.id() <= Categories.STORE_ROOT) {
      throw Refusal.bad("Cannot delete category with id %1", category.id());
    }
    categories.remove(category);
  }

  private Category blank(int parentId) {
    categories.require(parentId);
    String now = Columns.now();
    return new Category(
        categories.nextId(),
        parentId,
        nextPosition(parentId),
        now,
        now,
        Values.NONE.with("is_anchor", 0, "1").with("include_in_menu", 0, "1"));
  }

  private int nextPosition(int parentId) {
    return categories.children(parentId).stream().mapToInt(Category::position).max().orElse(0) + 1;
  }

  private Values values(Values old, JsonObject sent, int storeId) {
    JsonObject given =
        Members.object(sent, "custom_attributes")
            .copy()
            .mergeIn(Members.pick(sent, "name", "available_sort_by"));
    Stream.of("is_active", "include_in_menu")
        .filter(code -> Members.has(sent, code))
        .forEach(code -> given.put(code, sent.getBoolean(code) ? 1 : 0));
    Values values = old;
    for (Attribute attribute :
        given.fieldNames().stream().flatMap(code -> attributes.find(code).stream()).toList()) {
      values =
          values.with(
              attribute.code(),
              attribute.reach(storeId),
              attribute.stored(given.getValue(attribute.code())));
    }
    for (String code : List.of("name", "is_active")) {
      if (values.get(code, storeId) == null) {
        throw Refusal.emptyAttribute(attributes.get(code).label());
      }
    }
    return values;
  }

  private static Values withUrlKey(Category old, Values values, int storeId) {
    String given = values.get("url_key", storeId);
    if (given != null && given.equals(old.values().get("url_key", storeId))) {
      return values;
    }
    String source = requireNonNull(given == null ? values.get("name", storeId) : given);
    String urlKey = UrlKeys.of(source);
    if (urlKey.isEmpty()) {
      throw Refusal.bad(
          "Invalid URL key. The \"%1\" category name can not be used to generate Latin URL key. Please add URL key or change category name using Latin letters and numbers to avoid generating URL key issues.",
          source);
    }
    return values.with("url_key", storeId, urlKey);
  }

  private Category put(Category category) {
    List<Category> path = categories.path(category);
    // Only the tree that the stores use has addresses.
    if (path.size() > 2 && path.get(1).id() == Categories.STORE_ROOT) {
      StoreView.WEBSITES.stream()
          .flatMap(website -> StoreView.idsIn(website).stream())
          .forEach(storeId -> checkAddress(category, storeId));
    }
    categories.put(category);
    return category;
  }

  private void checkAddress(Category category, int storeId) {
    String urlKey = requireNonNull(category.values().get("url_key", storeId));
    boolean bySibling =
        categories.children(category.parentId()).stream()
            .anyMatch(
                other ->
                    other.id() != category.id()
                        && urlKey.equals(other.values().get("url_key", storeId)));
    if (bySibling
        || (category.parentId() == Categories.STORE_ROOT && rivals.occupy(urlKey, storeId))) {
      throw Refusal.bad(UrlKeys.TAKEN);
    }
  }
}
