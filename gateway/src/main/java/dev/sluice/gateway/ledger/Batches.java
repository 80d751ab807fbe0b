package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.applying.BatchResult;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Intent;
import dev.sluice.shared.applying.Outcome;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Ticket;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The batches that are out with exchange nodes, and their outcomes. An earlier attempt's word
 * changes nothing.
 */
public final class Batches {
  /** A row that waits for its outcome, with the changes of earlier passes. */
  public record Pending(long id, int line, String unit, String item, List<Change> changes) {
    static Pending read(Row row) {
      return new Pending(
          row.getLong("id"),
          row.getInteger("line"),
          row.getString("unit"),
          row.getString("item"),
          Change.read(row.getString("changes")));
    }

    public int number() {
      return RowIds.number(id);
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
      return merge(row.changes(), intended.getOrDefault(row.number(), List.of()));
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
   * The fenced batch, for its next attempt. Room for operations stays taken, as they may still be
   * queued.
   */
  public Open reopen(long id) {
    database.sql.run("delete from permits where batch_id = $1 and kind <> 'OPERATIONS'", id);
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
          .forEach((row, changes) -> intended.merge(row, Change.read(changes), Batches::merge));
    }
    return new Open(
        id,
        batch.getShort("pass"),
        batch.getInteger("attempt"),
        batch.getBoolean("queued"),
        database.sql.list(
            Pending::read,
            "select id, line, unit, item, changes from import_rows where id = any ($1) order by id",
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
  public void finish(ImportRef ref, String address, Open batch, BatchResult result) {
    Map<Integer, Pending> rows =
        batch.rows().stream().collect(Collectors.toMap(Pending::number, row -> row));
    List<Outcome> outcomes =
        result.outcomes().stream()
            .map(
                outcome ->
                    withEarlier(outcome, batch.earlier(requireNonNull(rows.get(outcome.row())))))
            .toList();
    database.inTransaction(
        sql -> {
          Leases.held(
              sql.run(
                  "delete from batches where id = $1 and attempt = $2",
                  batch.id(),
                  batch.attempt()));
          sql.run(
              """
          update import_rows set status = given.status, pass = pass + given.deferred::int, error_code = given.error_code, message = given.message, changes = given.changes
          from unnest($1::bigint[], $2::smallint[], $3::text[], $4::text[], $5::text[], $6::boolean[]) as given (id, status, error_code, message, changes, deferred)
          where import_rows.id = given.id
          """,
              outcomes.stream()
                  .map(outcome -> RowIds.of(ref.id(), outcome.row()))
                  .toArray(Long[]::new),
              outcomes.stream().map(outcome -> RowIds.code(outcome.status())).toArray(Short[]::new),
              outcomes.stream().map(Outcome::errorCode).toArray(String[]::new),
              outcomes.stream().map(outcome -> Sql.text(outcome.message())).toArray(String[]::new),
              outcomes.stream().map(Outcome::changes).toArray(String[]::new),
              outcomes.stream()
                  .map(outcome -> outcome.status() == RowStatus.PENDING)
                  .toArray(Boolean[]::new));
          Marks.save(sql, address, result.marks());
          Tally.add(sql, ref, 0, outcomes.stream().map(Outcome::status).toList());
          Imports.warn(sql, ref.id(), result.warnings());
          sql.run(
              "update imports set ways = array(select distinct unnest(ways || $2::text[]) order by 1) where id = $1 and not ways @> $2",
              ref.id(),
              result.ways().toArray(String[]::new));
        });
  }

  public Map<String, Map<String, String>> marks(String address, Collection<String> units) {
    return Marks.load(database.sql, address, units);
  }

  /**
   * A row that an earlier pass or attempt wrote is found as wanted now, and is completed all the
   * same.
   */
  private static Outcome withEarlier(Outcome outcome, List<Change> earlier) {
    if (earlier.isEmpty()) {
      return outcome;
    }
    return new Outcome(
        outcome.row(),
        outcome.status() == RowStatus.UNCHANGED ? RowStatus.COMPLETED : outcome.status(),
        outcome.errorCode(),
        outcome.message(),
        Change.write(merge(earlier, Change.read(outcome.changes()))));
  }

  /** The first change of a field knows its value from before the import. */
  private static List<Change> merge(List<Change> first, List<Change> then) {
    if (first.isEmpty()) {
      return then;
    }
    Set<String> fields = first.stream().map(Change::field).collect(toSet());
    return Stream.concat(
            first.stream(), then.stream().filter(change -> !fields.contains(change.field())))
        .toList();
  }
}
