package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.ReportHandler;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The reports that are still to be sent. They are made in the transaction of what they tell, so a
 * crash loses none.
 */
public final class Outbox {

  /** A report for one handler. With an empty name it goes to the callback. */
  public record Letter(
      String handler,
      @Nullable Long importId,
      @Nullable String callback,
      ReportHandler.Report report) {}

  /** A letter that this gateway is to send now. */
  public record Claimed(long id, int attempts, Duration age, Letter letter) {}

  private final Database database;

  Outbox(Database database) {
    this.database = database;
  }

  /** Makes the letters of the imports that have ended, or have come to wait for approval. */
  public void collect(java.util.function.LongFunction<List<Letter>> lettersOf) {
    for (long id :
        database.sql.list(
            row -> row.getLong(0),
            "select id from imports where report_due order by id limit 100")) {
      database.inTransaction(
          sql -> {
            if (sql.run("update imports set report_due = false where id = $1 and report_due", id)
                    .rowCount()
                > 0) {
              add(sql, lettersOf.apply(id));
            }
          });
    }
  }

  /** Others leave these alone for a minute, or for as long as they are put off. */
  public List<Claimed> claim(Set<String> handlers, int most) {
    return database.sql.list(
        row ->
            new Claimed(
                row.getLong("id"),
                row.getInteger("attempts"),
                Duration.between(
                    row.getOffsetDateTime("created_at"), row.getOffsetDateTime("due_at")),
                new Letter(
                    row.getString("handler"),
                    row.getLong("import_id"),
                    row.getString("callback"),
                    Wire.fromJson(row.getString("report"), ReportHandler.Report.class))),
        """
    update reports set attempts = attempts + 1, due_at = now() + interval '1 minute'
    where id = any (array(select id from reports where due_at <= now() and handler = any ($1) order by due_at limit $2 for update skip locked)) returning *
    """,
        handlers.toArray(String[]::new),
        most);
  }

  public void putOff(long id, Duration time) {
    database.sql.run(
        "update reports set due_at = now() + $2 * interval '1 second' where id = $1",
        id,
        (double) time.toSeconds());
  }

  public void remove(long id) {
    database.sql.run("delete from reports where id = $1", id);
  }

  static void add(Sql sql, List<Letter> letters) {
    letters.forEach(
        letter ->
            sql.run(
                "insert into reports (handler, import_id, callback, report) values ($1, $2, $3, $4)",
                letter.handler(),
                letter.importId(),
                letter.callback(),
                Wire.toJson(letter.report())));
  }
}
