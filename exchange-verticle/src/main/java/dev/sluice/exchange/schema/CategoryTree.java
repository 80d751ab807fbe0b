package dev.sluice.exchange.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Names;
import dev.sluice.shared.text.Slugs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/** The store's categories by their paths of names. Missing ones are created on request. */
public final class CategoryTree implements CategoryPaths {
  private static final int TOP = 1;
  private static final int URL_KEY_TRIES = 3;

  private record Category(int id, int parent, String name, boolean active) {
    Place place() {
      return new Place(parent, Names.fold(name));
    }
  }

  private record Place(int parent, String foldedName) {}

  private final Map<Integer, Category> byId = new ConcurrentHashMap<>();
  private final Map<Place, Integer> byPlace = new ConcurrentHashMap<>();
  private boolean loaded;

  public static CategoryTree of(StoreReader store) {
    return asKnown(store).loaded(store);
  }

  /** One of the caller's own, for an import whose other nodes may have moved categories. */
  public static CategoryTree fresh(StoreReader store) {
    return new CategoryTree().loaded(store);
  }

  /** Empty until something has called {@link #of}. */
  public static CategoryTree asKnown(StoreReader store) {
    return store.shared(CategoryTree.class, CategoryTree::new);
  }

  private synchronized CategoryTree loaded(StoreReader store) {
    if (!loaded) {
      load(store);
      loaded = true;
    }
    return this;
  }

  @Override
  public Optional<Integer> find(List<String> path) {
    Integer id = TOP;
    for (int i = 0; i < path.size() && id != null; i++) {
      id = byPlace.get(new Place(id, Names.fold(path.get(i))));
    }
    return Optional.ofNullable(id);
  }

  /** The category with a name below another. */
  public Optional<Integer> child(int parent, String name) {
    return Optional.ofNullable(byPlace.get(new Place(parent, Names.fold(name))));
  }

  /** Whether a category is another, or stands below it. */
  public boolean within(int id, int other) {
    Category category = byId.get(id);
    return id == other || (category != null && within(category.parent(), other));
  }

  public boolean has(int id) {
    return byId.containsKey(id);
  }

  /** Asks the store again where this node does not know the path. */
  public Optional<Integer> lookUp(StoreReader store, List<String> path) {
    return find(path)
        .or(
            () ->
                lookUp(store, path.subList(0, path.size() - 1))
                    .flatMap(
                        parent -> {
                          load(store, new Search.Filter("parent_id", "eq", parent.toString()));
                          return find(path);
                        }));
  }

  /** Creates the category and those above it where they are missing. Throws a RowFault. */
  public int ensure(StoreSession store, List<String> path, String column) {
    return ensure(store, path, column, category -> {});
  }

  /** The same, and a new category gets more values. */
  public int ensure(
      StoreSession store, List<String> path, String column, Consumer<ObjectNode> values) {
    return find(path)
        .orElseGet(
            () -> {
              int parent = ensure(store, path.subList(0, path.size() - 1), column);
              String name = path.get(path.size() - 1);
              CategoryPaths.checkNames(path, column);
              return Creation.once(
                  store,
                  column,
                  () -> lookUp(store, path),
                  () -> remember(create(store, parent, name, values)));
            });
  }

  /** Asks the store again if it has some categories that this node does not know. */
  public void learn(StoreReader store, Set<Integer> ids) {
    if (!byId.keySet().containsAll(ids)) {
      load(store);
    }
  }

  @Override
  public String spell(int id) {
    List<String> path = path(id);
    return path.isEmpty() ? "#" + id : CategoryItem.spell(path);
  }

  /** Empty if it is unknown. */
  public List<String> path(int id) {
    List<String> path = new ArrayList<>();
    for (Category at = byId.get(id); at != null && at.id() != TOP; at = byId.get(at.parent())) {
      path.add(0, at.name());
    }
    return path;
  }

  /** Whether a category is on by default, and stands below one of some roots. */
  public boolean shows(int id, List<Integer> roots) {
    Category category = byId.get(id);
    for (Category at = category;
        at != null && category != null && category.active();
        at = byId.get(at.parent())) {
      if (roots.contains(at.parent())) {
        return true;
      }
    }
    return false;
  }

  /** Drops a deleted category, and with it the way to those below. */
  public void forget(int id) {
    byPlace.values().remove(id);
  }

  /**
   * A name with no Latin letters, or one that gives a sibling's URL key, needs a key of its own.
   */
  private static JsonNode create(
      StoreSession store, int parent, String name, Consumer<ObjectNode> values) {
    String slug =
        StringUtils.defaultIfEmpty(
            Slugs.of(name), "category-" + Digests.of(name.getBytes(UTF_8)).substring(0, 8));
    Set<String> taken = new HashSet<>();
    for (int n = 1, tries = 1; ; n++) {
      String key = n == 1 ? slug : slug + "-" + n;
      if (taken.contains(key)) {
        continue;
      }
      ObjectNode category =
          Wire.object()
              .put("parent_id", parent)
              .put("name", name)
              .put("is_active", true)
              .put("include_in_menu", true);
      values.accept(category);
      boolean given = Fields.values(category).containsKey("url_key");
      if (!given) {
        Fields.putCustom(category, "url_key", key);
      }
      try {
        return store.call(
            StoreCall.post(
                "V1/categories", Wire.object().set("category", category), StoreCall.Effect.ONCE));
      } catch (Refusal refusal) {
        // Only its words, in the store's language, would tell whether the key is the cause.
        if (given || refusal.kind() != Refusal.Kind.FINAL || tries++ == URL_KEY_TRIES) {
          throw refusal;
        }
        new Search(store::call, "V1/categories/list", "custom_attributes")
            .all(new Search.Filter("parent_id", "eq", Integer.toString(parent)))
            .forEach(sibling -> taken.add(Fields.values(sibling).getOrDefault("url_key", "")));
      }
    }
  }

  /** Reads all categories, in the order of their paths. */
  static StoreSchema.NamedList paths(Function<StoreCall, JsonNode> store, boolean byModule) {
    CategoryTree tree = new CategoryTree();
    tree.load(store, byModule);
    return new StoreSchema.NamedList(
        tree.byId.keySet().stream()
            .filter(id -> id != TOP)
            .map(id -> new StoreSchema.Named(id, tree.spell(id)))
            .sorted(comparing(StoreSchema.Named::name, String.CASE_INSENSITIVE_ORDER))
            .toList());
  }

  private void load(StoreReader store, Search.Filter... filters) {
    load(store::call, ModuleRoutes.complete(store).isPresent() && filters.length == 0, filters);
  }

  private void load(
      Function<StoreCall, JsonNode> store, boolean byModule, Search.Filter... filters) {
    Iterable<JsonNode> found =
        byModule
            ? ModuleRoutes.call(store, "categories/read", Wire.object(), StoreCall.Effect.READS)
            : new Search(store, "V1/categories/list", "id,parent_id,name,is_active")
                .sortedBy("entity_id")
                .all(filters);
    found.forEach(this::remember);
  }

  /** Takes a category as the store has just shown it. */
  public void remember(JsonNode json) {
    Category category =
        new Category(
            json.path("id").asInt(),
            json.path("parent_id").asInt(),
            json.path("name").asText(""),
            Fields.text(json.path("is_active")).equals("1"));
    Category earlier = byId.put(category.id(), category);
    if (earlier != null && !earlier.place().equals(category.place())) {
      byPlace.remove(earlier.place(), category.id());
    }
    byPlace.merge(category.place(), category.id(), Math::min);
  }
}
