package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Map;

/**
 * Drops the secrets of rows that need them no longer. A row that may be sent again keeps its own.
 */
public final class SecretCells {
  private static final String FORGET =
      """
      update import_rows set item = (item::jsonb - 'secret')::text,
        cells = (select json_agg(case when n - 1 = any ($1::int[]) and cell <> '' then $2 else cell end order by n)::text
                 from json_array_elements_text(cells::json) with ordinality as given (cell, n))
      where
      """;
  private static final String ENDED = "status in (2, 3, 4, " + RowIds.PREVIEWED + ")";

  private final Database database;

  SecretCells(Database database) {
    this.database = database;
  }

  /** Takes the ids of a batch's rows. */
  public void forget(List<Long> rows, Secrets secrets) {
    database.sql.run(
        FORGET + "id = any ($3) and " + ENDED,
        secrets.places().toArray(Integer[]::new),
        Secrets.HIDDEN,
        rows.toArray(Long[]::new));
  }

  /** For rows that a user has skipped. */
  public void forgetSkipped(long importId, Secrets secrets) {
    database.sql.run(
        FORGET + "id between $3 and $4 and waived",
        secrets.places().toArray(Integer[]::new),
        Secrets.HIDDEN,
        RowIds.of(importId, 0),
        RowIds.last(importId));
  }

  /**
   * For an import that ends. The ledger's own copy of its source goes too, as does an upload for a
   * single use, unless that holds images or was not read whole.
   */
  public void forgetAll(ImportRef ref, Secrets secrets, ImportRequest request) {
    database.inTransaction(
        sql -> {
          Row state =
              Leases.held(
                      sql.run(
                          "select staged and not archive, cancelled, feed is not null from imports where id = $1 and lease = $2",
                          ref.id(),
                          ref.lease()))
                  .iterator()
                  .next();
          sql.run(
              FORGET + "id between $3 and $4 and ($5 or " + ENDED + ")",
              secrets.places().toArray(Integer[]::new),
              Secrets.HIDDEN,
              RowIds.of(ref.id(), 0),
              RowIds.last(ref.id()),
              state.getBoolean(1));
          SourceSpec source = request.source();
          if (state.getBoolean(0)) {
            sql.run(
                "with gone as (delete from sources where single_use and $1 in (filename, 'var/import/' || filename) returning filename) delete from uploads where filename in (select filename from gone)",
                requireNonNullElse(
                    source.upload(),
                    source.type().equals("local_file") ? source.definition() : ""));
          }
          if (state.getBoolean(0) && (state.getBoolean(2) || source.type().equals("base_64"))) {
            sql.run(
                "delete from uploads where filename = $1",
                requireNonNullElse(source.upload(), source.definition()));
            sql.run(
                "update imports set request = $2 where id = $1",
                ref.id(),
                Wire.toJson(request.withSource(new SourceSpec(source.type(), "", null, Map.of()))));
          }
        });
  }
}
