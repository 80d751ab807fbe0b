package dev.sluice.exchange.category;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.exchange.state.StoredCategories;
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
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One category's rows: its place in the tree first, its default values next, and then those of each
 * store view.
 */
final class CategoryJob {

  private final Batch batch;
  private final StoreSession store;
  private final Rows<CategoryItem> rows;
  private final Map<String, String> marks;
  private final CategoryFinder finder;
  private final List<String> origin;
  private final List<String> path;
  private final CategoryValues values;
  private JsonNode stored;
  private JsonNode inView = MissingNode.getInstance();

  CategoryJob(
      Batch batch,
      CategoryFinder finder,
      Rows<CategoryItem> rows,
      JsonNode stored,
      Map<String, String> marks) {
    this.batch = batch;
    this.store = finder.store();
    this.finder = finder;
    this.rows = rows;
    this.stored = stored;
    this.marks = marks;
    this.origin = finder.origin(rows);
    this.path = finder.moves().destination(origin);
    this.values = new CategoryValues(store, origin, rows::warn);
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
    place();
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
            writeDefaults(scope);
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

  /** Renames and moves it, where its rows say so. */
  private void place() {
    List<Rows.Row<CategoryItem>> asking =
        rows.open().stream()
            .filter(
                row ->
                    row.item().moves()
                        || Optional.ofNullable(row.item().earlier())
                            .map(CategoryItem.Earlier::parent)
                            .isPresent())
            .toList();
    CallJob<CategoryItem> job = new CallJob<>(batch, rows, asking);
    try {
      if (asking.isEmpty() && stored.isMissingNode()) {
        finder.requireMoves(rows.first().path(), "path");
      } else if (!asking.isEmpty() && batch.options().undoes()) {
        moveBack(job, asking.get(0).item());
      } else if (!asking.isEmpty()) {
        move(job, asking);
      }
    } catch (RowFault fault) {
      (stored.isMissingNode() ? new CallJob<>(batch, rows, rows.open()) : job).fail(fault);
    }
  }

  private void move(CallJob<CategoryItem> job, List<Rows.Row<CategoryItem>> asking) {
    List<String> given = requireNonNull(asking.get(0).item().newPath());
    for (Rows.Row<CategoryItem> row : asking) {
      Optional<String> problem = finder.moves().problem(row.member().line());
      if (problem.isPresent()) {
        throw new CategoryMove(finder, origin, requireNonNull(row.item().newPath()), null)
            .fault(problem.get());
      }
    }
    if (stored.isMissingNode()) {
      throw new RowFault(
          RowFault.Code.NOT_FOUND,
          "path",
          "neither "
              + RowFault.quote(CategoryItem.spell(origin))
              + " nor "
              + RowFault.quote(CategoryItem.spell(given))
              + " is a category in the store. Check the path. To create a category, give it no new name or path.");
    }
    // Its new address must be free as it arrives, so a new URL key goes ahead with the name.
    Map<String, String> ahead = defaults();
    ahead.keySet().retainAll(Set.of("url_key"));
    if (!CategoryItem.name(given).equals(CategoryItem.name(origin))) {
      ahead.put("name", CategoryItem.name(given));
    }
    CategoryMove move = new CategoryMove(finder, origin, path, null);
    move.check(
        stored,
        ahead.getOrDefault("url_key", StoredCategories.values(stored).getOrDefault("url_key", "")));
    if (!batch.checkOnly()) {
      marks.put(CategoryMove.MARK, Integer.toString(id()));
    }
    if (job.run(() -> updateDefaults(ahead), this::reread)) {
      if (!batch.checkOnly()) {
        move.provide();
      }
      if (job.run(() -> move.compare(stored), this::reread) && !batch.checkOnly()) {
        marks.remove(CategoryMove.MARK);
      }
    }
  }

  /** Its earlier name and URL key follow, since they may be taken where it is now. */
  private void moveBack(CallJob<CategoryItem> job, CategoryItem item) {
    if (!stored.isMissingNode()) {
      CategoryMove move =
          new CategoryMove(finder, finder.tree().path(id()), item.path(), item.earlier());
      move.check(stored, StoredCategories.values(stored).getOrDefault("url_key", ""));
      job.run(() -> move.compare(stored), this::reread);
    }
  }

  /** What the rows of default values give. */
  private Map<String, String> defaults() {
    return new CallJob<>(
            batch, rows, rows.open().stream().filter(row -> row.item().view() == null).toList())
        .merged(CategoryItem::values);
  }

  private void writeDefaults(CallJob<CategoryItem> scope) {
    Map<String, String> wanted = defaults();
    if (finder.moves().of(origin).isPresent() || rows.any(CategoryItem::moves)) {
      wanted.remove("name");
    }
    if (addImage(scope, StoreCall.ALL, stored, wanted)) {
      scope.run(
          () -> stored.isMissingNode() ? create(wanted) : updateDefaults(wanted), this::reread);
    }
  }

  private Optional<CallWay.Write> updateDefaults(Map<String, String> wanted) {
    String name = wanted.getOrDefault("name", stored.path("name").asText());
    int parent = stored.path("parent_id").asInt();
    if (!Names.fold(name).equals(Names.fold(stored.path("name").asText()))
        && finder.tree().child(parent, name).isPresent()
        && !(batch.checkOnly() && batch.options().undoes())) {
      throw new RowFault(
          RowFault.Code.CONFLICT,
          "name",
          RowFault.quote(name)
              + " is the name of another category in "
              + RowFault.quote(finder.tree().spell(parent))
              + ". Rename that one first, or move this one in one import and rename it in the next.");
    }
    return values.compare(stored, wanted);
  }

  /** Takes the category as the scope shows it. Returns whether the scope's rows go on. */
  private boolean addImage(
      CallJob<CategoryItem> job, String scope, JsonNode shown, Map<String, String> wanted) {
    String name =
        job.merged(
                item ->
                    item.image() != null
                        ? Map.of(CategoryItem.IMAGE, item.image())
                        : item.values().containsKey(CategoryItem.IMAGE)
                            ? Map.of(CategoryItem.IMAGE, "")
                            : Map.of())
            .getOrDefault(CategoryItem.IMAGE, "");
    try {
      if (!name.isEmpty()) {
        wanted.remove(CategoryItem.IMAGE);
        new CategoryImages(store, batch, marks)
            .value(
                name,
                scope,
                StoredCategories.values(shown).getOrDefault(CategoryItem.IMAGE, ""),
                why -> leaveImageOut(scope, name, why))
            .ifPresent(value -> wanted.put(CategoryItem.IMAGE, value));
      }
      return true;
    } catch (RowFault fault) {
      job.fail(fault);
      return false;
    }
  }

  private void leaveImageOut(String scope, String name, String why) {
    rows.warn(CategoryImages.LEFT_OUT);
    for (Rows.Row<CategoryItem> row : rows.open()) {
      if (name.equals(row.item().image())
          && scope.equals(requireNonNullElse(row.item().view(), StoreCall.ALL))) {
        rows.remark(row, "The image " + RowFault.quote(name) + " was left out. " + why);
      }
    }
  }

  private Optional<CallWay.Write> delete() {
    return CallWay.Write.of(
        stored.isMissingNode()
            ? List.of()
            : List.of(Change.of("path", CategoryItem.spell(path), "")),
        () -> store.call(StoreCall.delete("V1/categories/" + id())));
  }

  private Optional<CallWay.Write> create(Map<String, String> wanted) {
    if (rows.first().earlier() != null && !batch.checkOnly()) {
      throw new RowFault(
          RowFault.Code.NOT_FOUND,
          "path",
          RowFault.quote(CategoryItem.spell(path)) + " has been deleted since the import.");
    }
    CategoryPaths.checkNames(path, "path");
    return CallWay.Write.of(
        Stream.concat(
                Stream.of(Change.of("path", "", CategoryItem.spell(path))),
                values.ofNew(wanted, Wire.object()).stream()
                    .map(change -> change.traced(Trace.loose())))
            .toList(),
        () -> finder.tree().ensure(store, path, "path", body -> values.ofNew(wanted, body)));
  }

  /**
   * The store shows an inherited value like an own one, so such a value is written unless the
   * ledger proves it set.
   */
  private void writeView(String view, CallJob<CategoryItem> scope) {
    Map<String, String> wanted = scope.merged(CategoryItem::values);
    Map<String, String> defaults = StoredCategories.values(stored);
    for (String code : List.copyOf(wanted.keySet())) {
      Attribute attribute = requireNonNull(store.schema().categories().attributes().get(code));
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
    Runnable reread =
        () ->
            inView =
                StoredCategories.read(store, view, List.of(id()))
                    .getOrDefault(id(), MissingNode.getInstance());
    reread.run();
    if (!addImage(scope, view, inView, wanted)) {
      return;
    }
    String proof = id() + " " + Digests.of(new TreeMap<>(wanted).toString().getBytes(UTF_8));
    Set<String> unproven =
        wanted.keySet().stream()
            .filter(
                code ->
                    !proof.equals(marks.get(view))
                        && Objects.equals(wanted.get(code), defaults.get(code)))
            .collect(Collectors.toCollection(HashSet::new));
    if (scope.run(() -> values.compare(stored, view, inView, wanted, unproven), reread)) {
      marks.put(view, proof);
    }
  }

  private void reread() {
    CategoryTree tree = finder.tree();
    Optional<Integer> id = stored.isMissingNode() ? tree.lookUp(store, path) : Optional.of(id());
    stored =
        id.map(known -> StoredCategories.read(store, StoreCall.ALL, List.of(known)).get(known))
            .orElse(MissingNode.getInstance());
    id.filter(known -> stored.isMissingNode()).ifPresent(tree::forget);
    if (!stored.isMissingNode()) {
      tree.remember(stored);
    }
  }

  private int id() {
    return stored.path("id").asInt();
  }
}
