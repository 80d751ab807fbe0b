package dev.sluice.gateway.ledger;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The calls that feeds have made to their APIs, and the runs that wait for their next. */
public final class ApiCalls {

  /** Why a run waits. */
  public record Wait(String until, String reason) {}

  private final Database database;

  ApiCalls(Database database) {
    this.database = database;
  }

  /**
   * Counts a call and returns zero, or returns how long the limits forbid it. A limit of n allows a
   * call once the nth last one is old enough.
   */
  public Duration count(String server, Map<Duration, Integer> limits) {
    return database.transaction(
        sql -> {
          sql.run(
              "select pg_advisory_xact_lock(hashtext('api_calls'), hashtext($1))::text", server);
          long next =
              sql.one(
                      "select coalesce(max(number), 0) + 1 from api_calls where server = $1",
                      server)
                  .orElseThrow()
                  .getLong(0);
          Duration wait =
              Duration.ofMillis(
                  sql.one(
                          """
                          select greatest(0, ceil(max(span - extract(epoch from clock_timestamp() - made_at) * 1000)))::bigint
                          from unnest($2::bigint[], $3::bigint[]) as limits (span, number) join api_calls using (number) where server = $1
                          """,
                          server,
                          limits.keySet().stream().map(Duration::toMillis).toArray(Long[]::new),
                          limits.values().stream().map(most -> next - most).toArray(Long[]::new))
                      .orElseThrow()
                      .getLong(0));
          if (wait.isZero()) {
            sql.run(
                "delete from api_calls where server = $1 and made_at < now() - interval '2 days'",
                server);
            sql.run("insert into api_calls values ($1, $2, clock_timestamp())", server, next);
          }
          return wait;
        });
  }

  public void waits(FeedStates.Lease lease, Duration time, String reason) {
    database.inTransaction(
        sql -> {
          FeedStates.hold(sql, lease);
          sql.run(
              """
              insert into feed_waits values ($1, $2, now() + $3 * interval '1 millisecond', $4)
              on conflict (feed) do update set lease = $2, until = excluded.until, reason = $4
              """,
              lease.feed(),
              lease.number(),
              (double) time.toMillis(),
              reason);
        });
  }

  public Optional<Wait> waitOf(String feed) {
    return database
        .sql
        .one(
            """
            select until, reason from feed_waits w join feeds f on f.name = w.feed and f.lease = w.lease
            where feed = $1 and until > now() and lease_until > now()
            """,
            feed)
        .map(
            row ->
                new Wait(
                    row.getOffsetDateTime("until").toInstant().toString(),
                    row.getString("reason")));
  }
}
