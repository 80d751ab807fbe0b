package dev.sluice.exchange.redirect;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Reading;
import dev.sluice.exchange.run.Reconciler;
import dev.sluice.exchange.ways.PostingWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.RedirectItem;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes redirects. */
public final class RedirectWriter implements ItemWriter {
  @Override
  public String name() {
    return "url_rewrite";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    Rewrites rewrites = new Rewrites(store);
    Trails trails = Trails.read(store);
    List<Rows<RedirectItem>> units = Rows.of(batch, RedirectItem.class, outcomes);
    // Two batches side by side could each write a half of a loop.
    store.exclusively(
        () -> {
          write(batch, store, units, new Surveyed(rewrites, trails), outcomes);
          return true;
        });
    units.forEach(Rows::done);
  }

  private static void write(
      Batch batch,
      StoreSession store,
      List<Rows<RedirectItem>> units,
      Surveyed known,
      Outcomes outcomes) {
    List<RedirectJob> jobs =
        units.stream()
            .map(rows -> new RedirectJob(rows, store.schema().sites(), known.all))
            .toList();
    known.read(jobs.stream().map(RedirectJob::path).toList());
    jobs.forEach(job -> job.admit(batch.options().behaviour()));
    List<Rewrite> wanted = wanted(jobs);
    known.follow(wanted);
    Map<Rewrite.Place, Rewrite> after = Loops.refuse(jobs, known.all, known.trails);
    wanted(jobs).stream()
        .filter(
            one -> known.trails.next(one).isPresent() && known.trails.following(one, after) == null)
        .map(one -> store.schema().sites().codeOf(one.view()))
        .distinct()
        .forEach(
            view ->
                outcomes.warn(
                    "Some values of target_path are no page of the store view "
                        + view
                        + " yet. Until they are, those redirects end at \"404 Not Found\"."));
    Reading<Boolean, RedirectJob> reading =
        some -> {
          known.read(some.stream().map(RedirectJob::path).toList());
          return Collections.nCopies(some.size(), true);
        };
    new Reconciler<>(
            reading, List.of(PostingWay.<Boolean>byModule(store, "redirects")), batch.checkOnly())
        .run(jobs);
  }

  private static List<Rewrite> wanted(List<RedirectJob> jobs) {
    return jobs.stream()
        .flatMap(job -> job.wanted().values().stream())
        .flatMap(Optional::stream)
        .toList();
  }

  /** The part of the store's rewrites that a batch has read. */
  private static final class Surveyed {
    final Map<Rewrite.Place, Rewrite> all = new HashMap<>();
    final Trails trails;
    private final Rewrites rewrites;
    private final Set<String> asked = new HashSet<>();

    Surveyed(Rewrites rewrites, Trails trails) {
      this.rewrites = rewrites;
      this.trails = trails;
    }

    /** Where a path stands with a last slash and without, one that is taken counts. */
    List<Rewrite> read(Collection<String> paths) {
      Set<String> keys = paths.stream().map(RedirectItem::key).collect(toSet());
      asked.addAll(keys);
      all.keySet().removeIf(place -> keys.contains(place.key()));
      List<Rewrite> found = rewrites.at(paths);
      found.forEach(
          one ->
              all.merge(
                  one.place(), one, (first, then) -> first.free() && !then.free() ? then : first));
      return found;
    }

    /** Reads on to wherever these, and those that have been read, lead. */
    void follow(List<Rewrite> more) {
      for (List<Rewrite> edge = Stream.concat(all.values().stream(), more.stream()).toList();
          !edge.isEmpty(); ) {
        edge =
            read(
                edge.stream()
                    .flatMap(one -> trails.next(one).stream())
                    .filter(path -> !asked.contains(RedirectItem.key(path)))
                    .collect(toSet()));
      }
    }
  }
}
