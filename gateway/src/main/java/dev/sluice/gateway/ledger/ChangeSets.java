package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.bus.Wire;
import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes change sets in, and tells how they stand. {@link KeyedRuns} works them off. */
public final class ChangeSets {
  private static final int MOST_WAITING = 10_000;
  private static final int MOST_WAITING_KEYS = 1_000_000;

  private static final String AWAITS_APPROVAL =
      "exists (select from imports i where i.uuid = any (c.imports) and i.finished_at is null and i.phase = 'awaiting_approval')";

  /** $1 says whether an import whose lease has run out holds its feed up. */
  private static final String SELECT =
      """
      select c.*, %s as awaits, %s as paused,
        (select 'The feed''s import ' || i.uuid || case when i.phase = 'awaiting_approval' then ' awaits approval. Approve or cancel it.'
            when i.paused then ' is paused. Resume or cancel it.' else ' is run by no gateway. Start one with: sluice serve' end
          from imports i join feeds f on f.name = i.feed and f.created_at <= i.created_at
          where c.finished_at is null and i.feed = c.feed and i.finished_at is null
            and (i.phase = 'awaiting_approval' or i.paused or ($1 and i.lease_until < now() - interval '20 seconds'
              and not exists (select from imports first where first.feed = i.feed and first.finished_at is null and first.id < i.id)))
          order by i.id limit 1) as held
      from change_sets c
      """
          .formatted(AWAITS_APPROVAL, KeyedRuns.PAUSED);

  /**
   * A change set as a caller gives it.
   *
   * @param forced whether it runs even while its feed is paused
   */
  public record Given(
      String uuid,
      String feed,
      String store,
      List<String> keys,
      String user,
      @Nullable String callback,
      boolean forced) {}

  /** The ledger's answer to a change set. */
  public enum Receipt {
    /** It is stored, by this call or by an earlier one just like it. */
    STORED,
    UUID_TAKEN,
    TOO_MANY_WAITING
  }

  private final Database database;

  ChangeSets(Database database) {
    this.database = database;
  }

  public Receipt add(Given given) {
    String[] keys = given.keys().toArray(String[]::new);
    database.sql.run(
        """
        insert into change_sets (uuid, feed, store, keys, size, user_id, callback, forced, owes_report)
        select $1, $2, $3, $4, cardinality($4::text[]), $5, $6, $7, $6::text is not null
        from change_sets where feed = $2 and finished_at is null
        having count(*) < $8 and coalesce(sum(size), 0) + cardinality($4::text[]) <= $9
        on conflict (uuid) do nothing
        """,
        given.uuid(),
        given.feed(),
        given.store(),
        keys,
        given.user(),
        given.callback(),
        given.forced(),
        (long) MOST_WAITING,
        (long) MOST_WAITING_KEYS);
    return database
        .sql
        .one(
            "select feed = $2 and keys = $3 and user_id = $4 and callback is not distinct from $5 from change_sets where uuid = $1",
            given.uuid(),
            given.feed(),
            keys,
            given.user(),
            given.callback())
        .map(same -> same.getBoolean(0) ? Receipt.STORED : Receipt.UUID_TAKEN)
        .orElse(Receipt.TOO_MANY_WAITING);
  }

  /** Takes whether the gateway that asks takes over the imports of one that has died. */
  public Optional<ChangeSetStatus> find(String uuid, boolean adopts) {
    return database.sql.one(SELECT + "where c.uuid = $2", !adopts, uuid).map(ChangeSets::read);
  }

  /** How many of a feed's have not ended. */
  public int open(String feed) {
    return database
        .sql
        .one("select count(*)::int from change_sets where feed = $1 and finished_at is null", feed)
        .orElseThrow()
        .getInteger(0);
  }

  /** Makes the letter of each that has ended, or that is delayed for the first time. */
  public void collect(Function<ChangeSetStatus, Outbox.Letter> letterOf) {
    database.inTransaction(
        sql -> {
          List<Row> due =
              sql.list(
                  row -> row,
                  SELECT
                      + "where owes_report and (c.finished_at is not null or (not told_delay and (problem is not null or "
                      + AWAITS_APPROVAL
                      + "))) order by c.id limit 100 for update of c skip locked",
                  false);
          for (Row row : due) {
            sql.run(
                "update change_sets set told_delay = true, owes_report = finished_at is null where id = $1",
                row.getLong("id"));
            Outbox.add(sql, List.of(letterOf.apply(read(row))));
          }
        });
  }

  /**
   * Ends those whose feed is none of the known ones, if no other gateway has worked on it for so
   * long either.
   */
  public void endStrays(Collection<String> known, Duration patience) {
    database.sql.run(
        """
        update change_sets set finished_at = now(), retry_at = null,
          problem = 'The feed is no longer set up. Set it up, and send the keys again.'
        where finished_at is null and feed <> all ($1) and not exists (select from imports i where i.feed = change_sets.feed and i.finished_at is null)
          and greatest(created_at, (select lease_until from feeds where name = feed),
            (select max(i.finished_at) from imports i where i.feed = change_sets.feed)) < now() - $2 * interval '1 second'
        """,
        known.toArray(String[]::new),
        (double) patience.toSeconds());
  }

  static void endOfDeleted(Sql sql, String feed) {
    sql.run(
        "update change_sets set finished_at = now(), retry_at = null, problem = 'The feed was deleted before this change set had ended.' where feed = $1 and finished_at is null",
        feed);
  }

  private static ChangeSetStatus read(Row row) {
    String finishedAt = Statuses.time(row, "finished_at");
    String problem = row.getString("problem");
    String[] imports = row.getArrayOfStrings("imports");
    String outcomes = row.getString("outcomes");
    List<KeyOutcome> keys =
        outcomes != null
            ? List.of(Wire.fromJson(outcomes, KeyOutcome[].class))
            : Arrays.stream(row.getArrayOfStrings("keys"))
                .map(
                    key ->
                        new KeyOutcome(
                            key,
                            finishedAt == null
                                ? KeyOutcome.Status.PENDING
                                : KeyOutcome.Status.FAILED,
                            null))
                .toList();
    String status;
    if (finishedAt != null) {
      status = problem == null ? "completed" : "fail";
    } else if (imports == null) {
      status = "waiting";
    } else {
      status = row.getBoolean("awaits") ? "awaiting_approval" : "running";
    }
    String held =
        status.equals("waiting") && row.getBoolean("paused")
            ? "The feed is paused, so the keys wait until it is resumed."
            : row.getString("held");
    return new ChangeSetStatus(
        row.getString("uuid"),
        row.getString("feed"),
        row.getString("store"),
        row.getString("callback"),
        row.getString("user_id"),
        status,
        held != null ? held : problem,
        Statuses.time(row, "retry_at"),
        List.of(requireNonNullElse(imports, new String[0])),
        keys,
        Statuses.time(row.getOffsetDateTime("created_at")),
        finishedAt);
  }
}
