package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.groupingBy;

import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.staging.ImportRef;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * An import's counts of ended rows. Adding to them is also the fence of every transaction that
 * does.
 */
final class Tally {
  private Tally() {}

  /**
   * Throws a HandedBack, which rolls the transaction back, if the import is no longer this run's.
   */
  static void add(Sql sql, ImportRef ref, int newRows, Collection<RowStatus> ended) {
    Map<RowStatus, Long> counts =
        ended.stream().collect(groupingBy(status -> status, Collectors.counting()));
    Function<RowStatus, Integer> count = status -> counts.getOrDefault(status, 0L).intValue();
    Leases.held(
        sql.run(
            """
        update imports set total = total + $3, completed = completed + $4, unchanged = unchanged + $5,
          skipped = skipped + $6, failed = failed + $7, waiting = null
        where id = $1 and lease = $2 and finished_at is null
        """,
            ref.id(),
            ref.lease(),
            newRows,
            count.apply(RowStatus.COMPLETED),
            count.apply(RowStatus.UNCHANGED),
            count.apply(RowStatus.SKIPPED),
            count.apply(RowStatus.FAILED)));
  }
}
