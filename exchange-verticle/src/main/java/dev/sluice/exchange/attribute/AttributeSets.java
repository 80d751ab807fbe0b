package dev.sluice.exchange.attribute;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.schema.Creation;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.columns.AttributeColumns;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts attributes into sets. A missing set is made from the default one, and a missing group is
 * made too.
 */
final class AttributeSets {
  private static final String ROUTE = "V1/products/attribute-sets";
  private static final String COLUMN = AttributeColumns.SETS;

  private final StoreSession store;
  private final Map<Integer, Set<String>> members = new HashMap<>();
  private List<JsonNode> sets = List.of();

  AttributeSets(StoreSession store) {
    this.store = store;
  }

  /** After a write. */
  void forget() {
    members.clear();
    sets = List.of();
  }

  /** The write for the first of the sets that lacks the attribute. */
  Optional<CallWay.Write> join(String code, List<String> names, @Nullable String group) {
    return names.stream()
        .filter(name -> find(name).filter(id -> membersOf(id).contains(code)).isEmpty())
        .findFirst()
        .map(
            name ->
                new CallWay.Write(
                    List.of(Change.of(COLUMN + " (" + name + ")", "", name)),
                    () -> {
                      int set = find(name).orElseGet(() -> create(name));
                      store.call(
                          StoreCall.post(
                              ROUTE + "/attributes",
                              Wire.object()
                                  .put("attributeSetId", set)
                                  .put("attributeGroupId", group(set, group))
                                  .put("attributeCode", code)
                                  .put("sortOrder", 1000),
                              StoreCall.Effect.ONCE));
                    }));
  }

  private Optional<Integer> find(String name) {
    if (sets.isEmpty()) {
      sets =
          new Search(store::call, ROUTE + "/sets/list", "attribute_set_id,attribute_set_name")
              .all();
    }
    return Names.of(sets, set -> set.path("attribute_set_name").asText())
        .find(name)
        .map(set -> set.path("attribute_set_id").asInt());
  }

  private Set<String> membersOf(int set) {
    return members.computeIfAbsent(
        set,
        id ->
            Set.copyOf(
                store
                    .call(
                        StoreCall.get(
                            ROUTE + "/" + id + "/attributes", Map.of("fields", "attribute_code")))
                    .findValuesAsText("attribute_code")));
  }

  private int create(String name) {
    int skeleton =
        sets.stream().mapToInt(set -> set.path("attribute_set_id").asInt()).min().orElseThrow();
    return Creation.once(
        store,
        COLUMN,
        () -> {
          forget();
          return find(name);
        },
        () ->
            store.call(
                StoreCall.post(
                    ROUTE,
                    Wire.object()
                        .put("skeletonId", skeleton)
                        .set("attributeSet", Wire.object().put("attribute_set_name", name)),
                    StoreCall.Effect.ONCE)));
  }

  /** With no name, the set's first group. */
  private int group(int set, @Nullable String name) {
    Supplier<Optional<Integer>> find =
        () -> {
          List<JsonNode> groups =
              new Search(store::call, ROUTE + "/groups/list", "")
                  .all(new Search.Filter("attribute_set_id", "eq", Integer.toString(set)));
          return (name == null
                  ? groups.stream().findFirst()
                  : Names.of(groups, group -> group.path("attribute_group_name").asText())
                      .find(name))
              .map(group -> group.path("attribute_group_id").asInt());
        };
    return find.get()
        .orElseGet(
            () ->
                Creation.once(
                    store,
                    "attribute_group",
                    find,
                    () ->
                        store.call(
                            StoreCall.post(
                                ROUTE + "/groups",
                                Wire.object()
                                    .set(
                                        "group",
                                        Wire.object()
                                            .put("attribute_set_id", set)
                                            .put(
                                                "attribute_group_name",
                                                requireNonNullElse(name, "General"))),
                                StoreCall.Effect.ONCE))));
  }
}
