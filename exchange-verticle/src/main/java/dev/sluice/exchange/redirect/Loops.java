package dev.sluice.exchange.redirect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.RedirectItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Fails the rows whose redirects would send a browser round in circles. */
final class Loops {
  private Loops() {}

  /**
   * Judges the store as it would be after all rows, so that a file can turn a redirect round. Of a
   * loop's rows the last fails. Returns the store as it would be without those.
   */
  static Map<Rewrite.Place, Rewrite> refuse(
      List<RedirectJob> jobs, Map<Rewrite.Place, Rewrite> stored, Trails trails) {
    while (true) {
      Map<Rewrite.Place, Rewrite> all = new HashMap<>(stored);
      Map<Rewrite.Place, RedirectJob> changed = new LinkedHashMap<>();
      for (RedirectJob job : jobs) {
        job.wanted()
            .forEach(
                (place, wanted) -> {
                  if (wanted.isPresent() && !wanted.get().equals(stored.get(place))) {
                    changed.put(place, job);
                  }
                  all.compute(place, (same, old) -> wanted.orElse(null));
                });
      }
      if (!failSome(changed, all, trails)) {
        return all;
      }
    }
  }

  /** A row that only leads into a loop of other rows is spared, since that loop is opened. */
  private static boolean failSome(
      Map<Rewrite.Place, RedirectJob> changed, Map<Rewrite.Place, Rewrite> all, Trails trails) {
    List<Rewrite.Place> lastFirst = new ArrayList<>(changed.keySet());
    Collections.reverse(lastFirst);
    Set<RedirectJob> touched = new HashSet<>();
    for (Rewrite.Place place : lastFirst) {
      List<Rewrite> trail = trails.from(requireNonNull(all.get(place)), all);
      Rewrite again = trails.following(trail.get(trail.size() - 1), all);
      if (again == null) {
        continue;
      }
      List<RedirectJob> onLoop =
          trail.stream()
              .skip(trail.indexOf(again))
              .map(one -> changed.get(one.place()))
              .filter(Objects::nonNull)
              .toList();
      RedirectJob job = requireNonNull(changed.get(place));
      if ((onLoop.isEmpty() || onLoop.contains(job))
          && !touched.contains(job)
          && Collections.disjoint(onLoop, touched)) {
        touched.add(job);
        String round =
            Stream.concat(trail.stream(), Stream.of(again))
                .map(Rewrite::path)
                .collect(joining(" > "));
        job.failAt(
            place,
            item ->
                RowFault.value(
                    RedirectItem.TARGET,
                    String.valueOf(item.target()),
                    "leads into a loop: "
                        + StringUtils.abbreviate(round, 400)
                        + ". Point it at a page."));
      }
    }
    return !touched.isEmpty();
  }
}
