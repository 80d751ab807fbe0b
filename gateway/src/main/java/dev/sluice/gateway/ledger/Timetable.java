package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.staging.ImportRef;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When imports start, and when they are taken back. The ledger's clock decides both. */
public final class Timetable {
  /** Of an import whose timed undo is still to be made. */
  static final String UNDO_PENDING = "undo_at is not null and not taken_back";

  private static final String LEFT =
      "from import_rows where id between $1 and $2 and message is not null and status in (2, 3, 4)";
  private static final int MOST_LEFT = 20;

  private final Database database;

  Timetable(Database database) {
    this.database = database;
  }

  /**
   * Puts a checked import aside until its start. Returns false if rows were sent again since they
   * were counted.
   */
  public boolean schedule(ImportRef ref, int pending) {
    return database
            .sql
            .run(
                "update imports set phase = 'scheduled', waiting = null where id = $1 and lease = $2 and total - completed - unchanged - skipped - failed = $3",
                ref.id(),
                ref.lease(),
                pending)
            .rowCount()
        > 0;
  }

  /** Ends the wait. If asked, the rows go through the check and the guards once more. */
  public void begin(ImportRef ref, boolean checkAgain) {
    database.inTransaction(
        sql -> {
          Leases.held(
              sql.run(
                  "update imports set phase = 'applying' where id = $1 and lease = $2",
                  ref.id(),
                  ref.lease()));
          if (checkAgain) {
            sql.run(
                "update import_rows set pass = $3 where id between $1 and $2 and status = 0 and pass = 0",
                RowIds.of(ref.id(), 0),
                RowIds.last(ref.id()),
                (short) Passes.FIRST_CHECK);
          }
        });
  }

  /** Sets, moves or with null calls off a timed undo. Returns false if it is too late for that. */
  public boolean setUndo(long id, @Nullable Instant time) {
    return database
            .sql
            .run(
                "update imports set undo_at = $2::text::timestamptz where id = $1 and not taken_back",
                id,
                time == null ? null : time.toString())
            .rowCount()
        > 0;
  }

  /** Stops the imports whose time is over, whether they write, are paused or still wait. */
  public void stopOverdue(String gateway, boolean adopts) {
    database.sql.run(
        """
        update imports set paused = false, lease_owner = case when $2 and lease_until < now() then $1 else lease_owner end,
          error = case when wrote or exists (select from batches where import_id = imports.id and pass >= 0)
            then 'Its undoAt came before it had ended.' else 'Its undoAt came before it had begun to write, so it wrote nothing.' end
        where id = any (array(select id from imports where undo_at <= now() and not taken_back and finished_at is null and error is null for no key update skip locked))
        """,
        gateway,
        adopts);
  }

  /** The imports that have ended and are to be taken back now, the last one to write first. */
  public List<Long> due() {
    return database.sql.list(
        row -> row.getLong(0),
        "select id from imports where undo_at <= now() and not taken_back and finished_at is not null order by finished_at desc");
  }

  /**
   * Records an import's timed undo, unless it has one, or is due no more. A store's timed undos run
   * one after the other, since each may need to know what the one before has left.
   */
  public void takeBack(long id, Imports.NewImport undo, String gateway, String disk) {
    database.inTransaction(
        sql -> {
          sql.run("select pg_advisory_xact_lock(hashtextextended('timed undos', 0))");
          Optional<Row> sale =
              sql.one(
                  "update imports set taken_back = true where id = $1 and undo_at <= now() and not taken_back and finished_at is not null returning wrote",
                  id);
          if (sale.isEmpty()) {
            return;
          }
          if (!sale.get().getBoolean(0)) {
            Imports.warn(
                sql, id, List.of("It had changed nothing by its undoAt, so no undo was made."));
            return;
          }
          Imports.insert(sql, undo, gateway, disk);
          sql.run(
              """
          update imports undo set timed = true, approved_by = coalesce(sale.approved_by, sale.user_id), started_as = sale.started_as,
            follows = (select max(id + 0) from imports where finished_at is null and timed and not paused and store_address = sale.store_address)
          from imports sale where undo.uuid = $2 and sale.id = $1
          """,
              id,
              undo.uuid());
        });
  }

  /**
   * Nobody watches a timed undo, so one that has stopped or got no answers tries again, with
   * growing pauses, for a week. Returns whether it will.
   */
  public boolean tryLater(ImportRef ref, int firstPass) {
    long first = RowIds.of(ref.id(), 0);
    long last = RowIds.last(ref.id());
    return database.transaction(
        sql -> {
          Optional<String> cause =
              sql.one(
                      """
          select coalesce(error, (select message from import_rows where id between $3 and $4 and error_code is not null and error_code = 'no_answer' limit 1))
          from imports where id = $1 and lease = $2 and not cancelled and created_at > now() - interval '7 days' for no key update
          """,
                      ref.id(),
                      ref.lease(),
                      first,
                      last)
                  .map(row -> row.getString(0));
          cause.ifPresent(
              why -> {
                Retries.requeue(
                    sql,
                    ref.id(),
                    firstPass,
                    "id between $2 and $3 and error_code is not null",
                    first,
                    last);
                sql.run(
                    """
            update imports set error = null, phase = 'scheduled', report_due = start_at is null, start_at = next, waiting = $2, waiting_until = next
            from (select now() + least(greatest((now() - created_at) / 4, interval '10 seconds'), interval '5 minutes') as next from imports where id = $1) later
            where id = $1
            """,
                    ref.id(),
                    "The timed undo has not gone through, and will be tried again. " + why);
              });
          return cause.isPresent();
        });
  }

  /** Whether any row of a timed undo says that it left a value. */
  public boolean leftAny(long id) {
    return leftAny(database.sql, id);
  }

  private static boolean leftAny(Sql sql, long id) {
    return sql.one("select 1 " + LEFT + " limit 1", RowIds.of(id, 0), RowIds.last(id)).isPresent();
  }

  /** Sums up in a warning what a timed undo's rows say that it left. */
  public void noteLeft(long id) {
    List<Row> rows =
        database.sql.list(
            row -> row,
            "select key || ': ' || message, count(*) over () " + LEFT + " order by id limit $3",
            RowIds.of(id, 0),
            RowIds.last(id),
            MOST_LEFT);
    if (!rows.isEmpty()) {
      long more = rows.get(0).getLong(1) - rows.size();
      Imports.warn(
          database.sql,
          id,
          List.of(
              "The timed undo did not put everything back. "
                  + rows.stream().map(row -> row.getString(0)).collect(joining(" "))
                  + (more > 0 ? " " + more + " more of its rows say what they left." : "")));
    }
  }

  /**
   * Calls off the timed undos that an import's end has made needless: its own if it was cancelled
   * before any write, and that of an import which it has taken back whole.
   */
  static void ended(Sql sql, long id) {
    sql.run(
        "update imports set undo_at = null where id = $1 and cancelled and not wrote and not taken_back",
        id);
    // An undo that left a value, as that of a later sale, has not done the timed one's work.
    if (sql.one("select from imports where id = $1 and undoes is not null", id).isEmpty()
        || leftAny(sql, id)) {
      return;
    }
    sql.run(
        """
        update imports sale set undo_at = null, taken_back = true, warnings = sale.warnings || 'It was undone by hand, so its timed undo is called off.'::text
        from imports undo where undo.id = $1 and sale.uuid = undo.undoes and sale.undo_at is not null and not sale.taken_back
          and undo.mode <> 'preview' and undo.error is null and undo.failed = 0 and sale.finished_at <= undo.created_at
          and undo.request::json #> '{options,oversight,scope}' is null
        """,
        id);
  }
}
