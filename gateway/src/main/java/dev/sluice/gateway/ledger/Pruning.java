package dev.sluice.gateway.ledger;

import dev.sluice.shared.applying.KeptImage;
import java.util.Optional;

/**
 * Removes what is old, a little at a time, so that no statement holds locks or the disk for long.
 */
public final class Pruning {
  private static final int ROWS = 5000;
  private static final String OLD = " < now() - $1 * interval '1 day'";

  /** The requests whose uploads stay: of imports that have not ended, or whose undo has not. */
  private static final String IN_USE =
      """
    (select request from imports where finished_at is null union all select request from imports where %s
      union all select sale.request from imports undo join imports sale on sale.uuid = undo.undoes where undo.finished_at is null and undo.timed) in_use
    """
          .formatted(Timetable.UNDO_PENDING);

  private final Database database;

  Pruning(Database database) {
    this.database = database;
  }

  /** Does one small piece of the work. Returns whether there was any. */
  public boolean step(int days) {
    return rows() || changeSets(days) || imports(days) || sources(days) || upload(days);
  }

  /**
   * An import goes from sight at once, and its rows follow. One stays while an undo or its feed
   * still needs it, and a timed undo while a sale that overlapped its own goes on.
   */
  private boolean imports(int days) {
    database.sql.run(
        "delete from reports where created_at" + OLD + " and due_at" + OLD, (double) days);
    return database
            .sql
            .run(
                "with gone as (delete from imports where id = any (array(select id from imports i where finished_at"
                    + OLD
                    + """
     and not exists (select from imports undo where undo.finished_at is null and undo.undoes = i.uuid)
      and (undo_at is null or taken_back)
      and not (timed and exists (select from imports sale where sale.undo_at is not null and not sale.taken_back and sale.store_address = i.store_address and sale.created_at < i.created_at))
      and not exists (select from change_sets c where c.finished_at is null and i.uuid = any (c.imports))
      and not exists (select from deliveries where import_id = i.id and not settled) limit 20 for update skip locked)) returning id)
    insert into pruning select id from gone
    """,
                (double) days)
            .rowCount()
        > 0;
  }

  private boolean changeSets(int days) {
    return database
            .sql
            .run(
                "delete from change_sets where id = any (array(select id from change_sets where not owes_report and finished_at"
                    + OLD
                    + " limit 500))",
                (double) days)
            .rowCount()
        > 0;
  }

  private boolean rows() {
    Optional<Long> next =
        database
            .sql
            .one("select import_id from pruning order by import_id limit 1")
            .map(row -> row.getLong(0));
    next.ifPresent(
        id -> {
          String folder = KeptImage.folder(id);
          if (database
                      .sql
                      .run(
                          "delete from import_rows where id = any (array(select id from import_rows where id between $1 and $2 order by id limit $3))",
                          RowIds.of(id, 0),
                          RowIds.last(id),
                          ROWS)
                      .rowCount()
                  == 0
              && database
                      .sql
                      .run(
                          "delete from uploads where id = any (array(select id from uploads where starts_with(filename, $1) limit 50))",
                          folder + "/")
                      .rowCount()
                  == 0) {
            database.sql.run("delete from pruning where import_id = $1", id);
          }
        });
    return next.isPresent();
  }

  private boolean sources(int days) {
    return database
            .sql
            .run(
                "delete from sources where id = any (array(select id from sources s where not is_table and created_at"
                    + OLD
                    + " and not exists (select from "
                    + IN_USE
                    + "where strpos(request, s.filename) > 0) limit 100))",
                (double) days)
            .rowCount()
        > 0;
  }

  /** An undo's images go with their import. */
  private boolean upload(int days) {
    Optional<Long> next =
        database
            .sql
            .one(
                "update uploads set size = null where id = (select id from uploads u where created_at"
                    + OLD
                    + " and strpos(filename, '/') = 0 and not exists (select from sources where filename = u.filename) and not exists (select from "
                    + IN_USE
                    + "where strpos(request, u.filename) > 0) order by created_at limit 1) returning id",
                (double) days)
            .map(row -> row.getLong(0));
    next.ifPresent(
        id -> {
          if (database
                  .sql
                  .run(
                      "delete from upload_chunks where upload_id = $1 and number = any (array(select number from upload_chunks where upload_id = $1 limit 50))",
                      id)
                  .rowCount()
              == 0) {
            database.sql.run("delete from uploads where id = $1", id);
          }
        });
    return next.isPresent();
  }
}
