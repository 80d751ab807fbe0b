package dev.sluice.gateway.ledger;

import dev.sluice.shared.fault.RowFault;
import io.vertx.sqlclient.Row;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An import that is locked, so that some of its ended rows can be sent again. */
record Reopening(
    Sql sql,
    long id,
    boolean cancelled,
    boolean staged,
    boolean ended,
    boolean stopped,
    boolean over) {
  static Reopening lock(Sql sql, long id) {
    Row row =
        sql.one(
                "select cancelled, staged, finished_at is not null, error is not null, taken_back or coalesce(undo_at <= now(), false) from imports where id = $1 for no key update",
                id)
            .orElseThrow();
    return new Reopening(
        sql,
        id,
        row.getBoolean(0),
        row.getBoolean(1),
        row.getBoolean(2),
        row.getBoolean(3),
        row.getBoolean(4));
  }

  /** Why its rows cannot be touched just now, if so. */
  Optional<String> busy() {
    return !ended && (!staged || stopped)
        ? Optional.of(
            "The import is still reading its source, or is stopping. Try again in a moment.")
        : Optional.empty();
  }

  /** Why some rows cannot be sent, if so. In their condition, $1 is the import's id. */
  Optional<String> refusal(String rows, @Nullable Object... values) {
    if (cancelled) {
      return Optional.of("The import was cancelled. Import its failed rows as a new file.");
    }
    if (over) {
      return Optional.of(
          "The import had an undoAt, and its time is over. Rows that were sent now would never be taken back. Import them as a new file if they are still wanted.");
    }
    return busy().or(() -> overtaken(rows, values)).or(this::beingOvertaken);
  }

  /**
   * Has the import go on, also with the rows that it did not get to. Takes whether any were sent.
   */
  void goOn(String gateway, int firstPass, boolean sent) {
    if (stopped) {
      String unreached = RowIds.OF_IMPORT + " and status = " + RowIds.UNREACHED;
      Retries.requeue(sql, id, firstPass, unreached + " and item is not null");
      Retries.requeue(sql, id, Passes.TO_CONVERT, unreached);
    }
    if (sent) {
      sql.run(
          "update imports set phase = 'applying', lease_owner = case when lease_until < now() then $2 else lease_owner end where id = $1 and phase in ('awaiting_approval', 'scheduled')",
          id,
          gateway);
    }
    if (ended && (sent || stopped)) {
      sql.run(
          "update imports set finished_at = null, error = null, listed = false, phase = case when staged then 'applying' else 'queued' end, lease_owner = $2, lease_until = now() + interval '10 seconds' where id = $1",
          id,
          gateway);
    }
  }

  /** Sends the rows that failed because another row had. Returns how many. */
  int sendDependents(int firstPass) {
    return Retries.requeue(sql, id, firstPass, RowIds.OF_IMPORT + " and error_code = 'dependency'");
  }

  /**
   * A feed's old row would put an old value over a newer one, which the feed then takes for landed.
   * A variant takes its group along.
   */
  private Optional<String> overtaken(String rows, @Nullable Object... values) {
    return sql.one(
            """
        select old.key, later.uuid from imports own
        join imports later on later.feed = own.feed and later.id > own.id
        cross join (select key, unit, family from import_rows where status in (5, 6) and %s) old
        cross join lateral (
          select from import_rows where import_id = later.id and unit = old.unit and status in (2, 3)
          union all select from import_rows where import_id = later.id and family = old.family and status in (2, 3) limit 1) newer
        where own.id = $1 limit 1
        """
                .formatted(rows),
            Sql.values(id, values))
        .map(
            row ->
                "The feed has brought "
                    + RowFault.quote(row.getString(0))
                    + " again since, in the import "
                    + row.getString(1)
                    + ", so this row is out of date.");
  }

  /** A later import that is under way may write the same rows first. */
  private Optional<String> beingOvertaken() {
    return sql.one(
            "select later.uuid from imports own join imports later on later.feed = own.feed and later.id > own.id where own.id = $1 and own.finished_at is not null and later.finished_at is null limit 1",
            id)
        .map(
            row ->
                "The feed's later import "
                    + row.getString(0)
                    + " has not ended, and may bring newer values for these rows. Try again when it has.");
  }
}
