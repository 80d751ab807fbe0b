package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.pricing.Prices;
import dev.sluice.exchange.rows.Reconcile;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.stock.Level;
import dev.sluice.exchange.stock.Levels;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings a batch's products to their wanted state in one scope: read, compare, save, read back and
 * compare again. What the store answers to a save only explains a difference that remains.
 */
final class ScopeRun {
  private final Batch batch;
  private final StoreSession store;
  private final Outcomes outcomes;
  private final StoreSchema.@Nullable View view;
  private final ScopeReader reader;
  private final Planner planner;

  ScopeRun(Batch batch, StoreSession store, Outcomes outcomes, StoreSchema.@Nullable View view) {
    this.batch = batch;
    this.store = store;
    this.outcomes = outcomes;
    this.view = view;
    this.reader = new ScopeReader(store, view);
    this.planner = new Planner(batch, store, outcomes, view);
  }

  void run(List<Scope> scopes) {
    reader.read(scopes);
    if (view == null) {
      scopes.forEach(this::admit);
    }
    List<Draft> listed = new ArrayList<>();
    for (List<Scope> todo = scopes; !todo.isEmpty(); ) {
      planner.prepare(todo);
      List<Draft> saves = new ArrayList<>();
      todo.forEach(
          scope ->
              next(scope).ifPresent(draft -> (draft.saved.isEmpty() ? listed : saves).add(draft)));
      if (batch.checkOnly()) {
        Stream.concat(saves.stream(), listed.stream())
            .filter(draft -> view == null && !draft.changes().isEmpty())
            .forEach(draft -> draft.scope.product.foreseen = draft);
        return;
      }
      todo = new ProductSaves(store, view).send(saves);
      reader.read(todo);
    }
    writeLists(listed);
  }

  private void admit(Scope scope) {
    Rows<ProductItem> rows = scope.product.rows;
    rows.refuseLookalikes(scope.product.sku(), ProductItem::sku);
    batch.options().behaviour().skips(rows.unit(), scope.stored != null).ifPresent(rows::skip);
    if (scope.stored == null) {
      scope.product.marks.clear();
      scope.product.created = true;
      scope.plainCall = batch.options().undoes();
    }
  }

  /** What is still to be written for the scope's rows that have not failed. */
  private Optional<Draft> next(Scope scope) {
    Draft sent = scope.sent;
    if (sent != null) {
      Optional<Draft> settled = readBack(scope, sent);
      if (settled.isPresent()) {
        return settled;
      }
    }
    Optional<Draft> draft = planner.plan(scope, false);
    draft.ifPresent(
        planned -> {
          scope.intend(planned.saved);
          scope.intend(planned.listed);
          if (planned.ignored
              && !planned.compared
              && planned.saved.isEmpty()
              && planned.listed.isEmpty()) {
            scope
                .rows()
                .forEach(
                    row ->
                        scope.product.rows.skip(
                            row,
                            "The store works out these values for a "
                                + planned.type
                                + " product from its parts."));
          }
        });
    return draft;
  }

  /**
   * The draft of what is left for the list routes if the save took. If not, it fails rows or allows
   * another try.
   */
  private Optional<Draft> readBack(Scope scope, Draft sent) {
    Refusal refusal = scope.result.refusal();
    List<Change> remaining = sent.saved;
    List<Change> missed = sent.changes();
    if (scope.stored != null) {
      sent.afterwards.forEach(Runnable::run);
      Optional<Draft> again = planner.plan(scope, true);
      // A save that changes nothing visible, as in a store view, is proven only by the store's
      // word.
      boolean visible =
          sent.saved.stream().noneMatch(change -> Objects.equals(change.from(), change.to()));
      if (again.isEmpty() || (again.get().saved.isEmpty() && (refusal == null || visible))) {
        return again;
      }
      missed = again.get().changes();
      if (refusal == null) {
        remaining = again.get().saved;
      }
    }
    if (sent.byEngine) {
      // An ordinary save has the last word.
      return Optional.empty();
    } else if (refusal != null) {
      scope.plainCall |=
          scope.stored == null && batch.options().channel() != ImportOptions.Way.BULK;
      // Another batch may have taken the same URL key. The next plan finds its owner.
      boolean again =
          refusal.reason().contains("URL key")
              ? scope.attempts.spend()
              : scope.attempts.againAfter(refusal);
      if (!again) {
        scope.missed(refusal.mayPass() ? List.of() : missed);
        scope.failAll(sent.saved.stream().map(Change::field).toList(), refusal.toRowFault(""));
      }
    } else if (scope.result.queued() && batch.options().channel() != ImportOptions.Way.BULK) {
      // A consumer knows only the attributes that there were when it started. A plain call knows
      // all.
      scope.avoidQueue = true;
    } else {
      scope.missed(missed);
      notKept(scope, remaining);
    }
    ViewMarks.forget(scope, sent);
    return Optional.empty();
  }

  private static void notKept(Scope scope, List<Change> remaining) {
    Change first = remaining.get(0);
    String cause =
        first.field().equals(ProductColumns.IMAGES)
            ? " It keeps an image that has a role in a store view."
            : scope.result.queued() && first.from() == null
                ? " A queue consumer drops attributes made after it started: restart the store's consumers."
                : "";
    String others = remaining.stream().skip(1).limit(10).map(Change::field).collect(joining(", "));
    scope.failAll(
        remaining.stream().map(Change::field).toList(),
        Reconcile.notKept(
            first,
            cause + (others.isEmpty() ? "" : " It did not keep these either: " + others + ".")));
  }

  private void writeLists(List<Draft> drafts) {
    Map<Prices.Price, Draft> prices = new LinkedHashMap<>();
    Map<Level, Draft> levels = new LinkedHashMap<>();
    for (Draft draft : drafts) {
      draft.prices.forEach(price -> prices.put(price, draft));
      draft.scope.product.written |= !draft.listed.isEmpty();
      draft.scope.product.repriced |= view == null && !draft.prices.isEmpty();
      if (draft.level != null) {
        levels.put(draft.level, draft);
      }
      if (draft.scope.avoidQueue) {
        outcomes.warn(
            "The store's queue consumer dropped values, so those products were saved by plain calls. Restart the store's consumers: they do not see attributes made after they started.");
      }
    }
    Prices.write(store, prices.keySet())
        .forEach(
            (price, refusal) ->
                refused(
                    requireNonNull(prices.get(price)),
                    price.dates().isEmpty()
                        ? List.of(price.code())
                        : List.of(
                            price.code(),
                            ProductColumns.of(SaleStart.FROM),
                            ProductColumns.of(SaleStart.TO)),
                    refusal,
                    price.code()));
    Function<Boolean, List<Level>> changed =
        removed ->
            levels.keySet().stream()
                .filter(level -> requireNonNull(levels.get(level)).unstocks == removed)
                .toList();
    Stream.of(
            new Levels(store).write(changed.apply(false)),
            new Levels(store).delete(changed.apply(true)))
        .forEach(
            all ->
                all.forEach(
                    (level, refusal) ->
                        refused(
                            requireNonNull(levels.get(level)),
                            List.copyOf(StockFacet.LEVEL),
                            refusal,
                            "qty")));
    drafts.stream()
        .filter(draft -> !draft.scope.rows().isEmpty())
        .forEach(draft -> draft.afterwards.forEach(Runnable::run));
  }

  private static void refused(Draft draft, List<String> columns, Refusal refusal, String column) {
    draft.scope.missed(
        draft.listed.stream()
            .filter(change -> !refusal.mayPass() && columns.contains(change.field()))
            .toList());
    draft.scope.failAll(columns, refusal.toRowFault(column));
  }
}
