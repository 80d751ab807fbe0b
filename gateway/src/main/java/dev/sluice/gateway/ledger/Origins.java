package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportRequest;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;

/** Finds the import that a file of failed rows came from. */
public final class Origins {
  private static final String SELECT = "select uuid, entity_type, request, header from imports i ";
  private static final int MOST_SEARCHED = 200;

  /** An earlier import. */
  public record Origin(String uuid, String type, ImportRequest request, List<String> header) {
    static Origin read(Row row) {
      return new Origin(
          row.getString(0),
          row.getString(1),
          Wire.fromJson(row.getString(2), ImportRequest.class),
          List.of(Wire.fromJson(row.getString(3), String[].class)));
    }
  }

  private final Database database;

  Origins(Database database) {
    this.database = database;
  }

  public Optional<Origin> named(String uuid) {
    return database.sql.one(SELECT + "where uuid = $1", Sql.text(uuid)).map(Origin::read);
  }

  /**
   * The recent imports before one in which a line failed, newest first. A message narrows them,
   * unless it is empty.
   */
  public List<Origin> failingAt(long before, int line, String message) {
    return database.sql.list(
        Origin::read,
        SELECT
            + """
        where id in (select id from imports where id < $1 and failed > 0 order by id desc limit $4)
          and exists (select from import_rows r where r.id between i.id << 32 and (i.id << 32) + 2147483647
            and error_code is not null and line = $2 and ($3 = '' or message = $3))
        order by id desc
        """,
        before,
        line,
        Sql.text(message),
        MOST_SEARCHED);
  }
}
