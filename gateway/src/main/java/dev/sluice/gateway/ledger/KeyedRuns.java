package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * A feed's runs for change sets. One run serves all that wait, and a feed has one run at a time,
 * whole or keyed. Each step is fenced by the feed's lease.
 */
public final class KeyedRuns {
  /** Of one change set, and of one run. */
  public static final int MOST_KEYS = 10_000;

  private static final int MOST_MERGED = 1000;

  /** After faults that may pass. Each doubles the calls to a source that is down. */
  private static final int MOST_HALVINGS = 3;

  /** SQL for whether its feed's pause holds the change set {@code c}. */
  static final String PAUSED =
      "(not c.forced and exists (select from profiles where profiles.name = c.feed and paused))";

  private static final String DUE =
      "c.feed = $1 and c.finished_at is null and c.imports is null and coalesce(c.retry_at <= now(), true) and not "
          + PAUSED;

  private static final String FETCHED =
      "c.feed = $1 and c.finished_at is null and c.imports is not null";

  /** A change set of a run. Until its records are fetched, it has no imports. */
  public record Member(
      long id, List<String> keys, int tries, List<String> imports, @Nullable String doubt) {}

  /**
   * How a feed's change sets stand.
   *
   * @param due whether any is to be fetched now
   * @param running whether a run is not settled
   * @param settleable whether that run's imports have ended
   * @param wentLast whether the feed's last fetch was for change sets
   */
  public record State(boolean due, boolean running, boolean settleable, boolean wentLast) {}

  /** A change set's end. With a problem it has failed. */
  public record Ending(long id, List<KeyOutcome> outcomes, @Nullable String problem) {}

  private final Database database;

  KeyedRuns(Database database) {
    this.database = database;
  }

  public State state(String feed) {
    Row row =
        database
            .sql
            .one(
                """
                select exists (select from change_sets c where %s), exists (select from change_sets c where %s),
                  exists (select from change_sets c where %<s and not exists (select from imports where uuid = any (c.imports) and finished_at is null)),
                  coalesce(keyed_at > coalesce(ran_at, '-infinity'), false)
                from feeds where name = $1
                """
                    .formatted(DUE, FETCHED),
                feed)
            .orElseThrow();
    return new State(row.getBoolean(0), row.getBoolean(1), row.getBoolean(2), row.getBoolean(3));
  }

  /** The change set that has been due the longest, with as many of its party as one run takes. */
  public List<Member> next(String feed) {
    return database.sql.list(
        KeyedRuns::read,
        """
        with due as (select id, party, size, coalesce(retry_at, created_at) as since from change_sets c where %s)
        select c.* from (select id, sum(size) over (order by id) as so_far from due
          where party = (select party from due order by since, id limit 1) order by id limit $2) merged
        join change_sets c using (id) where so_far <= $3 order by id
        """
            .formatted(DUE),
        feed,
        MOST_MERGED,
        (long) MOST_KEYS);
  }

  /** Those of the run that is not settled. */
  public List<Member> running(String feed) {
    return database.sql.list(
        KeyedRuns::read, "select * from change_sets c where " + FETCHED + " order by id", feed);
  }

  /** How many rows the feed's whole source has, or 0 if no run has shown that. */
  public int fullRows(String feed) {
    return database
        .sql
        .one("select full_rows from feeds where name = $1", feed)
        .orElseThrow()
        .getInteger(0);
  }

  /** Ends a run's fetching. Its imports run one after another. */
  public void start(
      FeedStates.Lease lease,
      List<Member> members,
      List<Imports.NewImport> imports,
      @Nullable String doubt,
      Deliveries.Maker maker) {
    database.inTransaction(
        sql -> {
          noteFetch(sql, lease);
          imports.forEach(created -> Deliveries.insert(sql, lease.feed(), created, maker));
          sql.run(
              "update change_sets set imports = $2, doubt = $3, problem = null, retry_at = null where id = any ($1) and finished_at is null",
              ids(members),
              imports.stream().map(Imports.NewImport::uuid).toArray(String[]::new),
              Sql.text(doubt));
        });
  }

  /**
   * Ends a fetch that failed. One caller's key may be the cause, so the members go on in two
   * halves. If both of those fail for good too, the source is at fault, and is not asked further.
   *
   * @param pause before the next try; null if the same fetch would fail again
   * @param reports made only if no other change set has failed alike within the hour
   */
  public void fail(
      FeedStates.Lease lease,
      List<Member> members,
      String why,
      @Nullable Duration pause,
      List<Outbox.Letter> reports) {
    database.inTransaction(
        sql -> {
          noteFetch(sql, lease);
          Long[] failed = ids(members);
          if (pause != null) {
            if (members.get(0).tries() < MOST_HALVINGS) {
              halve(sql, members);
            }
          } else if (members.size() > 1) {
            Row halves =
                sql.one(
                        "select count(distinct party), array_agg(id) from change_sets c where "
                            + DUE
                            + " and party <> 0 and problem is null",
                        lease.feed())
                    .orElseThrow();
            // With one bad key, the other half has landed before this one's halves have their turn.
            if (halves.getLong(0) <= 2) {
              halve(sql, members);
              sql.run(
                  "update change_sets set problem = null, retry_at = now() where id = any ($1) and finished_at is null",
                  (Object) failed);
              return;
            }
            failed = ArrayUtils.addAll(failed, halves.getArrayOfLongs(1));
          }
          if (sql.one(
                  "select from change_sets where feed = $1 and problem = $2 and (finished_at is null or finished_at > now() - interval '1 hour') limit 1",
                  lease.feed(),
                  Sql.text(why))
              .isEmpty()) {
            Outbox.add(sql, reports);
          }
          sql.run(
              """
              update change_sets set problem = $2, tries = tries + 1, retry_at = now() + $3::float8 * interval '1 second',
                finished_at = case when $3 is null then now() end
              where id = any ($1) and finished_at is null
              """,
              failed,
              Sql.text(why),
              pause == null ? null : (double) pause.toSeconds());
        });
  }

  /**
   * Ends a run whose imports have ended.
   *
   * @param wrote whether they changed the store. That then no longer holds the content of the last
   *     whole run, which must be imported again should the source go back to it.
   */
  public void settle(FeedStates.Lease lease, List<Ending> endings, boolean wrote) {
    database.inTransaction(
        sql -> {
          FeedStates.hold(sql, lease);
          if (wrote) {
            sql.run("update feeds set hash = null where name = $1", lease.feed());
          }
          endings.forEach(
              ending ->
                  sql.run(
                      "update change_sets set outcomes = $2, problem = $3, finished_at = now() where id = $1 and finished_at is null",
                      ending.id(),
                      Wire.toJson(ending.outcomes()),
                      Sql.text(ending.problem())));
        });
  }

  private static void halve(Sql sql, List<Member> members) {
    int half = members.size() / 2;
    for (List<Member> party :
        List.of(members.subList(0, half), members.subList(half, members.size()))) {
      sql.run(
          "update change_sets set party = ($1::bigint[])[1] where id = any ($1)",
          (Object) ids(party));
    }
  }

  private static void noteFetch(Sql sql, FeedStates.Lease lease) {
    FeedStates.hold(sql, lease);
    sql.run("update feeds set keyed_at = now() where name = $1", lease.feed());
  }

  private static Long[] ids(List<Member> members) {
    return members.stream().map(Member::id).toArray(Long[]::new);
  }

  private static Member read(Row row) {
    String[] imports = row.getArrayOfStrings("imports");
    return new Member(
        row.getLong("id"),
        List.of(row.getArrayOfStrings("keys")),
        row.getInteger("tries"),
        imports == null ? List.of() : List.of(imports),
        row.getString("doubt"));
  }
}
