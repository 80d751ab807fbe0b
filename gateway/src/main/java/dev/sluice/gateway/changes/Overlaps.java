package dev.sluice.gateway.changes;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.applying.Change;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Of two sales of one product, the earlier may end first. Its undo then leaves the later sale's
 * price, and the later sale's undo would bring back a price whose time is over.
 */
public final class Overlaps {
  private Overlaps() {}

  /**
   * Puts before a sale's changes those of an ended sale that they started from, so that an undo
   * goes back to the state before both.
   */
  public static List<Change> join(List<Change> own, List<Change> left) {
    Map<String, String> before = new HashMap<>();
    own.stream()
        .filter(change -> !change.loose())
        .forEach(change -> before.putIfAbsent(change.tie(), change.before()));
    Set<String> ties =
        left.stream()
            .filter(change -> change.after().equals(before.get(change.tie())))
            .map(Change::tie)
            .collect(toSet());
    return Change.merge(left.stream().filter(change -> ties.contains(change.tie())).toList(), own);
  }
}
