package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.applying.BatchResult;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Intent;
import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Ticket;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The batches that are out with exchange nodes, and their outcomes. An earlier attempt's word
 * changes nothing.
 */
public final class Batches {
  /**
   * A row that waits for its outcome, with the changes of earlier passes, and as JSON those that a
   * check foresaw.
   */
  public record Pending(
      long id,
      int line,
      String unit,
      String item,
      List<Change> changes,
      @Nullable String foreseen) {
    static Pending read(Row row) {
      return new Pending(
          row.getLong("id"),
          row.getInteger("line"),
          row.getString("unit"),
          row.getString("item"),
          Change.read(row.getString("changes")),
          row.getString("foreseen"));
    }

    public int number() {
      return RowIds.number(id);
    }

    /** Its own unit, and those of the keys that it renames to or from. */
    public Stream<String> units() {
      return Stream.concat(Stream.of(unit), Renames.otherUnits(item).stream());
    }
  }

  /**
   * An attempt at a batch.
   *
   * @param intended by row number, what earlier attempts set out to write
   */
  public record Open(
      long id,
      int pass,
      int attempt,
      boolean queued,
      List<Pending> rows,
      Map<Integer, List<Change>> intended) {
    /** What has been written for a row before this attempt, or may have been. */
    public List<Change> earlier(Pending row) {
      return Change.merge(row.changes(), intended.getOrDefault(row.number(), List.of()));
    }
  }

  private record Journal(Map<Integer, String> changes) {}

  private final Database database;

  Batches(Database database) {
    this.database = database;
  }

  /**
   * Waits for its turn to claim first, so that it sees a batch that the run before was just making.
   */
  public List<Long> open(ImportRef ref) {
    return database.transaction(
        sql -> {
          sql.run(
              "select pg_advisory_xact_lock(hashtextextended(store_address, 0)) from imports where id = $1",
              ref.id());
          return sql.list(
              row -> row.getLong(0),
              "select id from batches where import_id = $1 order by id",
              ref.id());
        });
  }

  /** From now on the earlier attempts get no permit. */
  public void fence(ImportRef ref, long id) {
    Leases.held(
        database.sql.run(
            "update batches set attempt = attempt + 1 where id = $3 and exists (select from imports where id = $1 and lease = $2)",
            ref.id(),
            ref.lease(),
            id));
  }

  /**
   * The fenced batch, for its next attempt. Room for operations stays taken if any may still be
   * queued. Room that was granted to a node as it died would never be used or given back.
   */
  public Open reopen(long id) {
    database.sql.run(
        "delete from permits where batch_id = $1 and (kind <> 'OPERATIONS' or not (select queued from batches where id = $1))",
        id);
    Row batch =
        Leases.held(
                database.sql.run(
                    "select pass, attempt, queued, rows, intents from batches where id = $1", id))
            .iterator()
            .next();
    Map<Integer, List<Change>> intended = new HashMap<>();
    for (String journal : batch.getArrayOfStrings("intents")) {
      Wire.fromJson(journal, Journal.class)
          .changes()
          .forEach((row, changes) -> intended.merge(row, Change.read(changes), Change::merge));
    }
    return new Open(
        id,
        batch.getShort("pass"),
        batch.getInteger("attempt"),
        batch.getBoolean("queued"),
        database.sql.list(
            Pending::read,
            "select id, line, unit, item, changes, foreseen from import_rows where id = any ($1) order by id",
            (Object) batch.getArrayOfLongs("rows")),
        intended);
  }

  public void intend(Intent intent) {
    Ticket ticket = intent.ticket();
    Leases.held(
        database.sql.run(
            """
        update batches set queued = queued or $5, intents = intents || $6::text[]
        where id = $3 and attempt = $4 and exists (select from imports where id = $1 and lease = $2)
        """,
            ticket.ref().id(),
            ticket.ref().lease(),
            ticket.batch(),
            ticket.attempt(),
            intent.queued(),
            intent.changes().isEmpty()
                ? new String[0]
                : new String[] {Wire.toJson(new Journal(intent.changes()))}));
  }

  /** Stores the outcomes and closes the batch, in one transaction. */
  public void finish(
      ImportRef ref, String address, Open batch, BatchResult result, Oversight oversight) {
    Map<Integer, Pending> rows =
        batch.rows().stream().collect(Collectors.toMap(Pending::number, row -> row));
    boolean check = Passes.checks(batch.pass());
    // Where a check has worked out every change, a unit with none need not be read again.
    // By a later start, though, the store may have moved.
    Set<String> goingOn =
        result.outcomes().stream()
            .filter(
                outcome ->
                    check
                        && (!oversight.foresees()
                            || oversight.startsLater()
                            || Set.of(RowStatus.COMPLETED, RowStatus.PENDING, RowStatus.PROCESSING)
                                .contains(outcome.status())))
            .map(outcome -> requireNonNull(rows.get(outcome.row())).unit())
            .collect(toSet());
    List<Settled> outcomes =
        result.outcomes().stream()
            .map(
                outcome -> {
                  Pending row = requireNonNull(rows.get(outcome.row()));
                  return check
                      ? Settled.checked(
                          outcome,
                          batch.pass(),
                          batch.earlier(row),
                          goingOn.contains(row.unit()),
                          oversight.mode())
                      : Settled.written(outcome, batch.pass(), batch.earlier(row));
                })
            .toList();
    Map<String, Map<String, String>> marks = new HashMap<>(result.marks());
    marks.keySet().removeAll(goingOn);
    database.inTransaction(
        sql -> {
          Leases.held(
              sql.run(
                  "delete from batches where id = $1 and attempt = $2",
                  batch.id(),
                  batch.attempt()));
          sql.run(
              """
              update import_rows set status = given.status, pass = given.pass, error_code = given.error_code, message = given.message,
                changes = given.changes,
                written = case when given.changes is not null then coalesce(written, $9) end,
                foreseen = case when $8 then given.foreseen else import_rows.foreseen end
              from unnest($1::bigint[], $2::smallint[], $3::smallint[], $4::text[], $5::text[], $6::text[], $7::text[])
                as given (id, status, pass, error_code, message, changes, foreseen)
              where import_rows.id = given.id
              """,
              outcomes.stream()
                  .map(outcome -> RowIds.of(ref.id(), outcome.row()))
                  .toArray(Long[]::new),
              outcomes.stream().map(Settled::status).toArray(Short[]::new),
              outcomes.stream().map(outcome -> (short) outcome.pass()).toArray(Short[]::new),
              outcomes.stream().map(Settled::errorCode).toArray(String[]::new),
              outcomes.stream().map(outcome -> Sql.text(outcome.message())).toArray(String[]::new),
              outcomes.stream().map(Settled::changes).toArray(String[]::new),
              outcomes.stream().map(Settled::foreseen).toArray(String[]::new),
              check,
              batch.id());
          Marks.saveAfterBatch(sql, address, marks);
          Tally.add(
              sql,
              ref,
              0,
              outcomes.stream().map(outcome -> RowIds.status(outcome.status())).toList());
          if (check) {
            sql.run("update imports set cleared = false where id = $1 and cleared", ref.id());
          }
          if (outcomes.stream().anyMatch(outcome -> outcome.changes() != null)) {
            sql.run("update imports set wrote = true where id = $1 and not wrote", ref.id());
          }
          Imports.warn(sql, ref.id(), result.warnings());
          result
              .hindered()
              .forEach(
                  (cause, count) ->
                      sql.run(
                          "update imports set hindered = hindered || jsonb_build_object($2::text, coalesce((hindered ->> $2)::int, 0) + $3) where id = $1",
                          ref.id(),
                          cause.toString(),
                          count));
          SingleSaves.add(sql, ref.id(), result.singleSaves());
          sql.run(
              "update imports set ways = array(select distinct unnest(ways || $2::text[]) order by 1) where id = $1 and not ways @> $2",
              ref.id(),
              result.ways().toArray(String[]::new));
        });
  }

  public Map<String, Map<String, String>> marks(String address, Collection<String> units) {
    return Marks.load(database.sql, address, units);
  }
}
