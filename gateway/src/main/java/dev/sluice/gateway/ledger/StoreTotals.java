package dev.sluice.gateway.ledger;

import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the ledger holds for one store, previews aside.
 *
 * @param imports by status; those that have not ended are running, waiting, paused or
 *     awaiting_approval
 * @param rows by status; those that are processing count as pending
 * @param lastGood when the last import completed with no failed row, in seconds since 1970; 0 for
 *     never
 */
public record StoreTotals(Map<String, Long> imports, Map<String, Long> rows, long lastGood) {
  private static final List<String> IMPORTS =
      List.of("running", "waiting", "paused", "awaiting_approval", "completed", "fail");
  private static final List<String> ROWS =
      List.of("pending", "completed", "unchanged", "skipped", "failed");

  /** Has a total for each store that is named, and for the others that the ledger knows. */
  public static Map<String, StoreTotals> read(Database database, Collection<String> stores) {
    List<Row> groups =
        database.sql.list(
            row -> row,
            """
        select store,
          case when finished_at is not null then case when error is null and failed = 0 then 'completed' else 'fail' end
            when phase = 'awaiting_approval' then phase when paused then 'paused'
            when waiting is not null and waiting_until > now() then 'waiting' else 'running' end as status,
          count(*) as imports, coalesce(floor(extract(epoch from max(finished_at))), 0)::bigint as last,
          sum(total - completed - unchanged - skipped - failed) as pending, sum(completed) as completed,
          sum(unchanged) as unchanged, sum(skipped) as skipped, sum(failed) as failed
        from imports where mode <> 'preview' group by 1, 2
        """);
    return Stream.concat(stores.stream(), groups.stream().map(row -> row.getString("store")))
        .distinct()
        .collect(
            Collectors.toMap(
                store -> store,
                store ->
                    of(
                        groups.stream()
                            .filter(row -> row.getString("store").equals(store))
                            .toList())));
  }

  private static StoreTotals of(List<Row> groups) {
    return new StoreTotals(
        IMPORTS.stream()
            .collect(
                Collectors.toMap(
                    status -> status, status -> sum(having(groups, status), "imports"))),
        ROWS.stream()
            .collect(Collectors.toMap(status -> status, status -> sum(groups.stream(), status))),
        sum(having(groups, "completed"), "last"));
  }

  private static Stream<Row> having(List<Row> groups, String status) {
    return groups.stream().filter(row -> row.getString("status").equals(status));
  }

  private static long sum(Stream<Row> rows, String column) {
    return rows.mapToLong(row -> row.getLong(column)).sum();
  }
}
