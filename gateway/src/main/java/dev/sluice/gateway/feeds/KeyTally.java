package dev.sluice.gateway.feeds;

import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.ledger.KeyOutcome;
import dev.sluice.gateway.ledger.KeyOutcome.Status;
import dev.sluice.gateway.ledger.KeyedRuns;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out, from the rows of a keyed run, what became of each key. */
final class KeyTally {
  private static final String UNTRACED =
      "Some rows have none of the keys, and may be this one's. Set keyColumn in the feed's source to the column that holds the keys.";

  private final Set<String> asked;
  private final @Nullable String doubt;
  private final @Nullable String stop;
  private final Map<String, KeyOutcome> byKey = new HashMap<>();

  /** What speaks for the rows that have none of the keys. */
  private @Nullable KeyOutcome stray;

  /**
   * Starts with no rows.
   *
   * @param doubt why the source may have had more records
   * @param stop why an import ended before its last row
   */
  KeyTally(Collection<String> keys, @Nullable String doubt, @Nullable String stop) {
    this.asked = keys.stream().map(Names::key).collect(toSet());
    this.doubt = doubt;
    this.stop = stop;
  }

  void add(String key, RowStatus status, @Nullable String message) {
    KeyOutcome row =
        new KeyOutcome(
            key,
            switch (status) {
              case COMPLETED -> Status.COMPLETED;
              case UNCHANGED -> Status.UNCHANGED;
              case SKIPPED -> stop == null ? Status.SKIPPED : Status.FAILED;
              case FAILED, PENDING, PROCESSING -> Status.FAILED;
            },
            message);
    if (asked.contains(Names.key(key))) {
      byKey.merge(Names.key(key), row, KeyTally::weightier);
    } else {
      stray = stray == null ? row : weightier(stray, row);
    }
  }

  /** Another caller's failed key does not fail a change set. */
  KeyedRuns.Ending ending(long id, List<String> keys) {
    List<KeyOutcome> outcomes = keys.stream().map(this::of).toList();
    long failed = outcomes.stream().filter(one -> one.status() == Status.FAILED).count();
    String problem = null;
    if (failed > 0) {
      problem = stop != null ? stop : failed + " of its " + keys.size() + " keys failed.";
    } else if (stray != null
        && stray.status() == Status.FAILED
        && outcomes.stream().anyMatch(one -> one.status() == Status.UNKNOWN)) {
      problem = "A row has failed that may belong to one of its keys. " + stray.message();
    }
    return new KeyedRuns.Ending(id, outcomes, problem);
  }

  private KeyOutcome of(String key) {
    KeyOutcome found = byKey.get(Names.key(key));
    if (found != null) {
      return new KeyOutcome(key, found.status(), found.message());
    }
    if (stop != null) {
      return new KeyOutcome(key, Status.FAILED, stop);
    }
    if (stray != null || doubt != null) {
      return new KeyOutcome(key, Status.UNKNOWN, stray != null ? UNTRACED : doubt);
    }
    return new KeyOutcome(key, Status.NOT_FOUND, "The source has no record with this key.");
  }

  private static KeyOutcome weightier(KeyOutcome first, KeyOutcome then) {
    return then.status().compareTo(first.status()) > 0 ? then : first;
  }
}
