package dev.sluice.gateway.ledger;

import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.bus.Wire;
import java.util.List;

/** Finds the rows of an import that give a thing another key. */
public final class RenamingRows {
  private static final String FIELD = '"' + Renames.OTHER_UNIT + "\":";

  /** Postgres refuses some JSON that an item may have, so the field is cut out of its text. */
  private static final String OTHER_UNIT = FIELD + "(\"(?:[^\"\\\\]|\\\\.)*\")";

  private final Database database;

  RenamingRows(Database database) {
    this.database = database;
  }

  public Renames find(Renames.Wanted wanted) {
    String address =
        database
            .sql
            .one("select store_address from imports where id = $1", wanted.ref().id())
            .orElseThrow()
            .getString(0);
    return new Renames(rows(wanted), Marks.load(database.sql, address, wanted.marked()));
  }

  /** In file order. Only a search by their own units spares a look at each row of the import. */
  private List<Renames.Row> rows(Renames.Wanted wanted) {
    String select =
        "select line, unit, status in (4, 5), item from import_rows where import_id = $1 and strpos(item, $2) > 0 %s order by id + 0";
    long id = wanted.ref().id();
    String[] from = wanted.from().toArray(String[]::new);
    if (wanted.all()) {
      return database.sql.list(RenamingRows::read, select.formatted(""), id, FIELD);
    }
    return wanted.to().isEmpty()
        ? database.sql.list(
            RenamingRows::read, select.formatted("and unit = any ($3)"), id, FIELD, from)
        : database.sql.list(
            RenamingRows::read,
            select.formatted("and (unit = any ($3) or substring(item from $4::text) = any ($5))"),
            id,
            FIELD,
            from,
            OTHER_UNIT,
            wanted.to().stream().map(Wire::toJson).toArray(String[]::new));
  }

  private static Renames.Row read(io.vertx.sqlclient.Row row) {
    return new Renames.Row(
        row.getInteger(0), row.getString(1), row.getBoolean(2), row.getString(3));
  }
}
