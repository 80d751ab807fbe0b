package dev.sluice.gateway.ledger;

import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How each feed stands. Work on a feed takes its lease, which runs out by itself when a gateway
 * dies.
 */
public final class FeedStates {

  /** The right to work on a feed. Its number fences an earlier holder. */
  public record Lease(String feed, long number) {}

  /**
   * One feed.
   *
   * @param due whether a run is owed, to the schedule or after a fault
   * @param busy whether a gateway works on it, or it has deliveries or a keyed run that are not
   *     settled
   * @param settleable whether the first of those can be
   * @param note why the last run failed or imported nothing
   */
  public record State(
      Instant firedAt,
      boolean due,
      boolean busy,
      boolean settleable,
      @Nullable String hash,
      @Nullable String state,
      @Nullable String ranAt,
      @Nullable String note,
      boolean faulted,
      @Nullable String goodAt,
      @Nullable String retryAt) {}

  /**
   * What a feed's state belongs to.
   *
   * @param reach what it takes off sale, and where. The SKUs that it has brought count only while
   *     this stays the same.
   */
  public record Identity(String name, String settingsHash, String reading, String reach) {}

  private final Database database;

  FeedStates(Database database) {
    this.database = database;
  }

  /**
   * With other settings, the same content may give other rows, so it is fetched and imported
   * afresh.
   */
  public void register(Identity identity) {
    database.inTransaction(sql -> register(sql, identity));
  }

  static void register(Sql sql, Identity identity) {
    String feed = identity.name();
    String reading = identity.reading();
    String reach = identity.reach();
    sql.run(
        "delete from feed_skus using feeds where feed = $1 and name = $1 and reach <> $2",
        feed,
        reach);
    if (sql.run(
"""
insert into feeds (name, settings, reach, reading) values ($1, $2, $3, $4)
on conflict (name) do update set settings = $2, reach = $3, reading = $4, hash = null, state = null where feeds.settings <> $2 or feeds.reading <> $4
""",
                feed,
                identity.settingsHash(),
                reach,
                reading)
            .rowCount()
        > 0) {
      sql.run("update deliveries set hash = null, state = null where feed = $1", feed);
      sql.run(
          "delete from left_files where feed = $1 and name = (select name from left_files where feed = $1 order by modified desc, name collate \"C\" desc limit 1)",
          feed);
    }
    sql.run("update feeds set reading = $2 where name = $1 and reading is null", feed, reading);
  }

  /**
   * Takes the feed from whoever works on it by its old settings. A run that is owed stays owed,
   * unless its times start anew.
   */
  static void interrupt(Sql sql, String feed, boolean newTimes) {
    sql.run("update feeds set lease = lease + 1, lease_until = now() where name = $1", feed);
    if (newTimes) {
      sql.run(
          "update feeds set fired_at = now(), due = false, retries = 0, retry_at = null where name = $1",
          feed);
    }
  }

  /**
   * Forgets all of a feed but the files that it has put away, which keep their owner. Its imports
   * go on alone.
   */
  static void reset(Sql sql, String feed) {
    interrupt(sql, feed, true);
    ChangeSets.endOfDeleted(sql, feed);
    for (String table : List.of("deliveries", "feed_skus", "left_files")) {
      sql.run("delete from " + table + " where feed = $1", feed);
    }
    sql.run(
        "update feeds set hash = null, state = null, sound = true, ran_at = null, note = null, faulted = false, created_at = now(), good_at = null, told_stale = false, full_rows = 0 where name = $1",
        feed);
  }

  /** Of every feed that there has been. */
  public List<String> names() {
    return database.sql.list(row -> row.getString(0), "select name from feeds order by name");
  }

  /** Its next run imports what it fetches, even if that is the same as before. */
  public void forget(String feed) {
    database.sql.run("update feeds set hash = null, state = null where name = $1", feed);
  }

  public State state(String feed) {
    Row row =
        database
            .sql
            .one(
                """
    select *, due or coalesce(retry_at <= now(), false) as owed, lease_until > now() or exists (select from deliveries where feed = name and not settled)
        or exists (select from change_sets where feed = name and finished_at is null and imports is not null) as busy,
      coalesce((select import_id is null or finished_at is not null from deliveries d left join imports i on i.id = import_id
        where d.feed = name and not settled order by d.id limit 1), false) as settleable
    from feeds where name = $1
    """,
                feed)
            .orElseThrow();

    return new State(
        row.getOffsetDateTime("fired_at").toInstant(),
        row.getBoolean("owed"),
        row.getBoolean("busy"),
        row.getBoolean("settleable"),
        row.getString("hash"),
        row.getString("state"),
        Statuses.time(row, "ran_at"),
        row.getString("note"),
        row.getBoolean("faulted"),
        Statuses.time(row, "good_at"),
        Statuses.time(row, "retry_at"));
  }

  /** Notes that a time of the schedule has come. However many gateways see it, one run is owed. */
  public void fire(String feed, Instant last, Instant now) {
    database.sql.run(
        "update feeds set fired_at = $3, due = true, retries = 0 where name = $1 and fired_at = $2",
        feed,
        last.atOffset(ZoneOffset.UTC),
        now.atOffset(ZoneOffset.UTC));
  }

  public Optional<Lease> take(String feed) {
    return database
        .sql
        .one(
            "update feeds set lease = lease + 1, lease_until = now() + interval '10 seconds' where name = $1 and lease_until <= now() returning lease",
            feed)
        .map(row -> new Lease(feed, row.getLong(0)));
  }

  public void renew(Lease lease) {
    hold(database.sql, lease);
  }

  public void release(Lease lease) {
    database.sql.run(
        "update feeds set lease_until = now(), lease = lease + 1 where name = $1 and lease = $2",
        lease.feed(),
        lease.number());
  }

  /** Throws a HandedBack, which rolls a transaction back, if the lease has gone to another. */
  static void hold(Sql sql, Lease lease) {
    Leases.held(
        sql.run(
            "update feeds set lease_until = now() + interval '10 seconds' where name = $1 and lease = $2",
            lease.feed(),
            lease.number()));
  }

  /**
   * Ends a run that failed. Its reports are made only if the run before did not fail alike.
   *
   * @param pauses before each further try; none for a fault that will not pass; null to leave the
   *     tries as they are planned
   */
  public void fail(
      Lease lease, String why, @Nullable List<Duration> pauses, List<Outbox.Letter> reports) {
    database.inTransaction(
        sql -> {
          hold(sql, lease);
          if (sql.one(
                  "select 1 from feeds where name = $1 and faulted and note = $2",
                  lease.feed(),
                  Sql.text(why))
              .isEmpty()) {
            Outbox.add(sql, reports);
          }
          sql.run("delete from deliveries where feed = $1 and settled", lease.feed());
          sql.run(
              "update feeds set ran_at = now(), note = $2, faulted = true where name = $1",
              lease.feed(),
              Sql.text(why));
          if (pauses != null) {
            sql.run(
                """
                update feeds set due = false, retry_at = now() + ($2::bigint[])[retries + 1] * interval '1 second',
                  retries = case when retries < cardinality($2) then retries + 1 else 0 end
                where name = $1
                """,
                lease.feed(),
                pauses.stream().map(Duration::toSeconds).toArray(Long[]::new));
          }
        });
  }

  /**
   * Makes the reports if the feed has had no good run for that long, once until it has one again.
   */
  public void tellIfStale(String feed, Duration longest, List<Outbox.Letter> reports) {
    database.inTransaction(
        sql -> {
          if (sql.run(
                      "update feeds set told_stale = true where name = $1 and not told_stale and coalesce(good_at, created_at) < now() - $2 * interval '1 second'",
                      feed,
                      (double) longest.toSeconds())
                  .rowCount()
              > 0) {
            Outbox.add(sql, reports);
          }
        });
  }
}
