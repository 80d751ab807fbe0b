package dev.sluice.exchange.category;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.rows.EntityValues;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Digests;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One category's rows: its default values first, and then those of each store view. */
final class CategoryJob {
  private static final Set<String> OWN_FIELDS =
      Set.of("name", "is_active", "include_in_menu", "position", "available_sort_by");

  private final Batch batch;
  private final StoreSession store;
  private final Rows<CategoryItem> rows;
  private final Map<String, String> marks;
  private final List<String> path;
  private final EntityValues values;
  private JsonNode stored;
  private JsonNode inView = MissingNode.getInstance();

  CategoryJob(
      Batch batch,
      StoreSession store,
      Rows<CategoryItem> rows,
      JsonNode stored,
      Map<String, String> marks) {
    this.batch = batch;
    this.store = store;
    this.rows = rows;
    this.stored = stored;
    this.marks = marks;
    this.path = rows.first().path();
    this.values = new EntityValues(store.schema().categories().attributes(), OWN_FIELDS);
  }

  static Map<Integer, JsonNode> read(StoreSession store, String scope, Collection<Integer> ids) {
    return new Search(store::call, "V1/categories/list", "")
        .in(scope).anyOf("entity_id", ids.stream().map(String::valueOf).toList()).stream()
            .collect(Collectors.toMap(json -> json.path("id").asInt(), json -> json));
  }

  void run() {
    CallJob<CategoryItem> all = new CallJob<>(batch, rows, rows.open());
    if (batch.options().behaviour() == Behaviour.DELETE) {
      all.run(this::delete, this::reread);
      return;
    }
    if (!all.admitted(!stored.isMissingNode())) {
      return;
    }
    Map<String, List<Rows.Row<CategoryItem>>> byView =
        rows.open().stream()
            .collect(
                groupingBy(
                    row -> requireNonNullElse(row.item().view(), ""),
                    TreeMap::new,
                    Collectors.toList()));
    byView.forEach(
        (view, ofView) -> {
          CallJob<CategoryItem> scope = new CallJob<>(batch, rows, ofView);
          if (view.isEmpty()) {
            Map<String, String> wanted = scope.merged(CategoryItem::values);
            scope.run(
                () ->
                    stored.isMissingNode()
                        ? create(wanted)
                        : update(StoreCall.ALL, Fields.values(stored), wanted, new HashSet<>()),
                this::reread);
          } else if (!stored.isMissingNode()) {
            writeView(view, scope);
          } else if (!batch.checkOnly() || !byView.containsKey("")) {
            scope.fail(
                new RowFault(
                    RowFault.Code.NOT_FOUND,
                    "path",
                    RowFault.quote(CategoryItem.spell(path))
                        + " is not a category in the store. Add a row for it with no store_view_code."));
          }
        });
  }

  private Optional<CallWay.Write> delete() {
    return CallWay.Write.of(
        stored.isMissingNode()
            ? List.of()
            : List.of(Change.of("path", CategoryItem.spell(path), "")),
        () -> store.call(StoreCall.delete("V1/categories/" + id())));
  }

  private Optional<CallWay.Write> create(Map<String, String> wanted) {
    CategoryPaths.checkNames(path, "path");
    return CallWay.Write.of(
        Stream.concat(
                Stream.of(Change.of("path", "", CategoryItem.spell(path))),
                values.apply(Map.of(), wanted, Wire.object()).stream()
                    .map(change -> change.traced(Trace.loose())))
            .toList(),
        () ->
            CategoryTree.of(store)
                .ensure(store, path, "path", body -> values.apply(Map.of(), wanted, body)));
  }

  /**
   * The store shows an inherited value like an own one, so such a value is written unless the
   * ledger proves it set.
   */
  private void writeView(String view, CallJob<CategoryItem> scope) {
    Map<String, String> wanted = scope.merged(CategoryItem::values);
    Map<String, String> defaults = Fields.values(stored);
    for (String code : List.copyOf(wanted.keySet())) {
      Attribute attribute = requireNonNull(values.attributes().get(code));
      if (attribute.scope() == Attribute.Scope.GLOBAL
          && !attribute.canonical(defaults.getOrDefault(code, "")).equals(wanted.remove(code))) {
        scope.fail(
            new RowFault(
                RowFault.Code.BAD_VALUE,
                code,
                "it is global, and cannot be set for one store view. Give it in the row with no store_view_code."));
        return;
      }
    }
    String proof = id() + " " + Digests.of(new TreeMap<>(wanted).toString().getBytes(UTF_8));
    Set<String> unproven =
        wanted.keySet().stream()
            .filter(
                code ->
                    !proof.equals(marks.get(view))
                        && Objects.equals(wanted.get(code), defaults.get(code)))
            .collect(Collectors.toCollection(HashSet::new));
    Runnable reread =
        () ->
            inView = read(store, view, List.of(id())).getOrDefault(id(), MissingNode.getInstance());
    reread.run();
    if (scope.run(() -> update(view, Fields.values(inView), wanted, unproven), reread)) {
      marks.put(view, proof);
    }
  }

  private Optional<CallWay.Write> update(
      String scope, Map<String, String> held, Map<String, String> wanted, Set<String> unproven) {
    boolean view = !scope.equals(StoreCall.ALL);
    Map<String, String> defaults = Fields.values(stored);
    Map<String, String> compared = new HashMap<>(held);
    compared
        .keySet()
        .removeIf(
            code ->
                unproven.contains(code)
                    || (view
                        && "".equals(wanted.get(code))
                        && Objects.equals(held.get(code), defaults.get(code))));
    ObjectNode body = Wire.object().put("id", id());
    List<Change> changes =
        values
            .apply(
                compared,
                wanted,
                body,
                (code, before) ->
                    List.of(
                        new CategoryItem(
                            path,
                            view ? scope : null,
                            Map.of(code, view && before.equals(defaults.get(code)) ? "" : before))))
            .stream()
            .map(change -> change.in(view ? scope : null))
            .toList();
    if (view) {
      // The store copies every value into the view that a save does not set to null. The API cannot
      // tell which are the view's own, so those equal to the default count as inherited.
      values.attributes().values().stream()
          .filter(
              attribute ->
                  attribute.scope() != Attribute.Scope.GLOBAL
                      && !attribute.code().equals("url_path"))
          .map(Attribute::code)
          .filter(
              code ->
                  wanted.containsKey(code)
                      ? wanted.get(code).isEmpty()
                      : held.containsKey(code) && held.get(code).equals(defaults.get(code)))
          .forEach(
              code -> {
                if (OWN_FIELDS.contains(code)) {
                  body.putNull(code);
                } else {
                  values.put(body, code, "");
                }
              });
    }
    if (!wanted.getOrDefault("url_key", "").isEmpty()) {
      Fields.putCustom(body, "save_rewrites_history", "1");
    }
    return CallWay.Write.of(
        changes,
        () -> {
          store.call(
              StoreCall.put("V1/categories/" + id(), Wire.object().set("category", body))
                  .in(scope));
          unproven.clear();
        });
  }

  private void reread() {
    CategoryTree tree = CategoryTree.of(store);
    Optional<Integer> id = tree.lookUp(store, path);
    stored =
        id.map(known -> read(store, StoreCall.ALL, List.of(known)).get(known))
            .orElse(MissingNode.getInstance());
    id.filter(known -> stored.isMissingNode()).ifPresent(tree::forget);
  }

  private int id() {
    return stored.path("id").asInt();
  }
}
