package dev.sluice.sandbox.categories;

import static java.util.Objects.requireNonNull;

import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The category tree. */
public final class Categories {
  static final int TREE_ROOT = 1;
  static final int STORE_ROOT = 2;

  private final Map<Integer, Category> byId = new TreeMap<>();
  private final Map<Integer, Set<Integer>> childIds = new HashMap<>();
  private int lastId;

  public Categories() {
    String now = Columns.now();
    Values inMenu = Values.NONE.with("include_in_menu", 0, "1");
    put(new Category(TREE_ROOT, 0, 0, now, now, inMenu.with("name", 0, "Root Catalog")));
    put(
        new Category(
            STORE_ROOT,
            TREE_ROOT,
            1,
            now,
            now,
            inMenu
                .with("name", 0, "Default Category")
                .with("is_active", 0, "1")
                .with("display_mode", 0, "PRODUCTS")));
  }

  public boolean exists(int id) {
    return byId.containsKey(id);
  }

  public void require(int id) {
    get(id);
  }

  /** Whether a top category has this address, which products compete for. */
  public boolean occupies(String urlKey, int storeId) {
    return children(STORE_ROOT).stream()
        .anyMatch(category -> urlKey.equals(category.values().get("url_key", storeId)));
  }

  Category get(int id) {
    Category category = byId.get(id);
    if (category == null) {
      throw Refusal.noSuchEntity("id", id);
    }
    return category;
  }

  Stream<Category> all() {
    return byId.values().stream();
  }

  List<Category> children(int id) {
    return childIds.getOrDefault(id, Set.of()).stream()
        .map(this::get)
        .sorted(Comparator.comparingInt(Category::position))
        .toList();
  }

  int descendantCount(int id) {
    return childIds.getOrDefault(id, Set.of()).stream()
        .mapToInt(child -> 1 + descendantCount(child))
        .sum();
  }

  /** The categories from the tree's root down to this one. */
  List<Category> path(Category category) {
    List<Category> path =
        category.parentId() == 0 ? new ArrayList<>() : path(get(category.parentId()));
    path.add(category);
    return path;
  }

  int nextId() {
    return lastId + 1;
  }

  void put(Category category) {
    unlink(byId.put(category.id(), category));
    childIds.computeIfAbsent(category.parentId(), parent -> new TreeSet<>()).add(category.id());
    lastId = Math.max(lastId, category.id());
  }

  void remove(Category category) {
    children(category.id()).forEach(this::remove);
    unlink(byId.remove(category.id()));
  }

  private void unlink(@Nullable Category old) {
    if (old != null) {
      requireNonNull(childIds.get(old.parentId())).remove(old.id());
    }
  }
}
