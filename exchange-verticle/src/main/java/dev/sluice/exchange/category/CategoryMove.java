package dev.sluice.exchange.category;

import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.exchange.state.StoredCategories;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a category another parent. The store takes its children, products and addresses along. */
final class CategoryMove {
  /**
   * Has the id of a category whose move has begun, so that it is found under its new name alone.
   */
  static final String MARK = "moving category";

  private final StoreSession store;
  private final CategoryFinder finder;
  private final List<String> from;
  private final List<String> to;
  private final CategoryItem.@Nullable Earlier back;

  /** Takes the category's origin and destination, and what an undo says. */
  CategoryMove(
      CategoryFinder finder,
      List<String> from,
      List<String> to,
      CategoryItem.@Nullable Earlier back) {
    this.store = finder.store();
    this.finder = finder;
    this.from = from;
    this.to = to;
    this.back = back;
  }

  /** Throws a RowFault unless the category can be at its destination, with a URL key. */
  void check(JsonNode stored, String urlKey) {
    CategoryTree tree = finder.tree();
    int id = stored.path("id").asInt();
    CategoryPaths.checkNames(to, CategoryItem.NEW_PATH);
    finder.requireMoves(CategoryItem.parent(to), CategoryItem.NEW_PATH);
    if (parent().isEmpty()) {
      return;
    }
    int parent = parent().get();
    if (!tree.has(parent)) {
      throw fault("lies below a category that has been deleted since.");
    }
    if (tree.within(parent, id)) {
      throw fault(Moves.BELOW_ITSELF);
    }
    if (tree.child(parent, CategoryItem.name(to)).filter(other -> other != id).isPresent()) {
      throw fault(
          "is the path of another category, and Sluice does not merge two. Choose another name, or rename or delete that one first.");
    }
    for (JsonNode other :
        parent == stored.path("parent_id").asInt() ? List.<JsonNode>of() : children(parent)) {
      if (urlKey.equals(Fields.values(other).get("url_key"))) {
        throw fault(
            "lies beside "
                + RowFault.quote(other.path("name").asText())
                + ", which has the same URL key, "
                + RowFault.quote(urlKey)
                + ". Give one of them another url_key.");
      }
    }
  }

  RowFault fault(String problem) {
    return new RowFault(
        RowFault.Code.CONFLICT,
        CategoryItem.NEW_PATH,
        RowFault.quote(CategoryItem.spell(to)) + " " + problem);
  }

  /** Creates the new parent where the store lacks it. Throws a RowFault. */
  void provide() {
    if (parent().isEmpty()) {
      finder.tree().ensure(store, CategoryItem.parent(to), CategoryItem.NEW_PATH);
    }
  }

  Optional<CallWay.Write> compare(JsonNode stored) {
    int id = stored.path("id").asInt();
    int held = stored.path("parent_id").asInt();
    Optional<Integer> parent = parent();
    if (stored.isMissingNode() || parent.equals(Optional.of(held))) {
      return Optional.empty();
    }
    // An earlier move may have changed its position since the batch was read.
    List<JsonNode> siblings = children(held);
    int position =
        siblings.stream()
            .filter(sibling -> sibling.path("id").asInt() == id)
            .findFirst()
            .orElse(stored)
            .path("position")
            .asInt();
    int after =
        siblings.stream()
            .filter(sibling -> sibling.path("position").asInt() < position)
            .max(comparingInt(sibling -> sibling.path("position").asInt()))
            .map(sibling -> sibling.path("id").asInt())
            .orElse(0);
    Change change =
        Change.of(CategoryItem.NEW_PATH, CategoryItem.spell(from), CategoryItem.spell(to))
            .traced(
                Trace.of(
                    "parent",
                    Integer.toString(held),
                    parent.map(String::valueOf).orElse(""),
                    new CategoryItem(
                        from, null, Map.of(), new CategoryItem.Earlier(id, held, after))));
    return CallWay.Write.of(
        List.of(change),
        () -> {
          ObjectNode body = Wire.object().put("parentId", parent.orElseThrow());
          if (back != null) {
            body.put("afterId", back.after());
          }
          // Each move numbers two parents' children anew, from what it has read before.
          store.exclusively(() -> store.call(StoreCall.put("V1/categories/" + id + "/move", body)));
        });
  }

  private Optional<Integer> parent() {
    return back != null ? Optional.ofNullable(back.parent()) : finder.find(CategoryItem.parent(to));
  }

  private List<JsonNode> children(int parent) {
    return StoredCategories.search(store, "id,name,position,custom_attributes[url_key]")
        .all(new Search.Filter("parent_id", "eq", Integer.toString(parent)));
  }
}
