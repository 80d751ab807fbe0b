package dev.sluice.exchange.redirect;

import static dev.sluice.shared.item.RedirectItem.PATH;
import static dev.sluice.shared.item.RedirectItem.TARGET;
import static dev.sluice.shared.item.RedirectItem.TYPE;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.RowsJob;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.Posting;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.RedirectItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The rows of one path, in any store views. */
final class RedirectJob extends RowsJob<RedirectItem, Boolean, Posting> {
  private static final int PERMANENT = 301;
  private static final Map<String, String> OWNERS =
      Map.of(
          "product",
          "a product",
          "category",
          "a category",
          "cms-page",
          "a CMS page",
          "route",
          "a page of Magento itself");

  private final StoreSchema.Sites sites;

  /** What the store holds, of this path and others. The batch keeps it up to date. */
  private final Map<Rewrite.Place, Rewrite> stored;

  RedirectJob(
      Rows<RedirectItem> rows, StoreSchema.Sites sites, Map<Rewrite.Place, Rewrite> stored) {
    super(rows);
    this.sites = sites;
    this.stored = stored;
  }

  String path() {
    return rows.first().path();
  }

  /** Ends the rows that the behaviour skips, and those whose path is taken. */
  void admit(Behaviour behaviour) {
    for (Rows.Row<RedirectItem> row : rows.open()) {
      RedirectItem item = row.item();
      List<Rewrite> held = places(item).map(stored::get).filter(Objects::nonNull).toList();
      Optional<Rewrite> owner =
          held.stream()
              .filter(
                  one ->
                      !one.free()
                          && !wanted(item, one.place())
                              .map(Rewrite::state)
                              .equals(Optional.of(one.state())))
              .findFirst();
      Optional<String> skipped = behaviour.skips(rows.unit(), !held.isEmpty());
      if (owner.isPresent()) {
        rows.fail(row, taken(item, owner.get()));
      } else {
        skipped.ifPresent(why -> rows.skip(row, why));
      }
    }
  }

  private RowFault taken(RedirectItem item, Rewrite owner) {
    return new RowFault(
        RowFault.Code.CONFLICT,
        PATH,
        RowFault.quote(item.path())
            + " is taken in the store view "
            + sites.codeOf(owner.view())
            + ": it is "
            + (owner.type() == 0 ? "the" : "an earlier")
            + " address of "
            + OWNERS.getOrDefault(owner.kind(), "a page")
            + (owner.target().equals(RedirectItem.HOME) ? "" : " (" + owner.target() + ")")
            + ". Leave the row out, or free the address in the store first.");
  }

  /** What the rows want in each store view that they name: empty for no redirect. */
  Map<Rewrite.Place, Optional<Rewrite>> wanted() {
    Map<Rewrite.Place, Optional<Rewrite>> wanted = new LinkedHashMap<>();
    items().forEach(item -> places(item).forEach(place -> wanted.put(place, wanted(item, place))));
    return wanted;
  }

  private Optional<Rewrite> wanted(RedirectItem item, Rewrite.Place place) {
    Optional<Rewrite> held = Optional.ofNullable(stored.get(place));
    int type =
        requireNonNullElse(
            item.type(), held.map(Rewrite::type).filter(one -> one != 0).orElse(PERMANENT));
    return Optional.ofNullable(item.target())
        .map(
            target ->
                new Rewrite(
                    held.map(Rewrite::id).orElse(0),
                    place.view(),
                    held.map(Rewrite::path).orElse(item.path()),
                    target,
                    type,
                    held.map(Rewrite::kind).orElse(Rewrite.CUSTOM)));
  }

  /** Fails the last row that speaks of a place. */
  void failAt(Rewrite.Place place, Function<RedirectItem, RowFault> fault) {
    rows.open().stream()
        .filter(row -> places(row.item()).anyMatch(place::equals))
        .reduce((first, then) -> then)
        .ifPresent(row -> rows.fail(row, fault.apply(row.item())));
  }

  private Stream<Rewrite.Place> places(RedirectItem item) {
    return sites.views().stream()
        .filter(view -> item.view() == null || item.view() == view.id())
        .map(view -> new Rewrite.Place(view.id(), RedirectItem.key(item.path())));
  }

  @Override
  public Optional<Posting> compare() {
    List<Change> changes = new ArrayList<>();
    ObjectNode body = Wire.object();
    wanted()
        .forEach(
            (place, after) -> {
              Optional<Rewrite> before = Optional.ofNullable(stored.get(place));
              if (!before.map(Rewrite::state).equals(after.map(Rewrite::state))) {
                changes.addAll(changes(place.view(), before, after));
                body.withArrayProperty("views")
                    .addObject()
                    .put("id", before.map(Rewrite::id).orElse(null))
                    .put("store_id", place.view())
                    .put(PATH, after.map(Rewrite::path).orElse(path()))
                    .put(TARGET, after.map(Rewrite::target).orElse(null))
                    .put(TYPE, after.map(Rewrite::type).orElse(null));
              }
            });
    return changes.isEmpty() ? Optional.empty() : Optional.of(new Posting(changes, body));
  }

  private List<Change> changes(int view, Optional<Rewrite> before, Optional<Rewrite> after) {
    Trace trace =
        Trace.of(
            "redirect",
            before.map(Rewrite::state).orElse(""),
            after.map(Rewrite::state).orElse(""),
            new RedirectItem(
                before.map(Rewrite::path).orElse(path()),
                view,
                before.map(Rewrite::target).orElse(null),
                before.map(Rewrite::type).orElse(null)));
    BiFunction<String, Function<Rewrite, String>, Change> of =
        (field, value) ->
            Change.of(field, before.map(value).orElse(""), after.map(value).orElse(""));
    return Stream.of(
            of.apply(PATH, Rewrite::path),
            of.apply(TARGET, Rewrite::target),
            of.apply(TYPE, one -> Integer.toString(one.type())))
        .filter(change -> !Objects.equals(change.from(), change.to()))
        .map(change -> change.traced(trace).in(sites.codeOf(view)))
        .toList();
  }

  @Override
  public void nowHolds(Boolean read, Posting sent, Answer<Boolean> answer) {
    admit(Behaviour.ADD);
  }

  @Override
  protected boolean gives(RedirectItem item, Change change) {
    return item.view() == null || sites.codeOf(item.view()).equals(change.view());
  }
}
