package dev.sluice.gateway.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.channels.StagedRow;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.Parsed;
import dev.sluice.shared.text.Digests;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes a source's rows into the ledger. */
public final class StagedRows {
  private static final String CHANGED =
      "The source changed while it was read again, and rows of its first version may be written already. Import it again, without applyWhileStaging.";

  private final Database database;

  StagedRows(Database database) {
    this.database = database;
  }

  /** Starts an attempt, and returns its number. Unless they are kept, earlier attempts' rows go. */
  public int begin(ImportRef ref, boolean keepRows) {
    return database.transaction(
        sql -> {
          int attempt =
              Leases.held(
                      sql.run(
                          "update imports set staging_attempt = staging_attempt + 1, phase = 'staging' where id = $1 and lease = $2 returning staging_attempt",
                          ref.id(),
                          ref.lease()))
                  .iterator()
                  .next()
                  .getInteger(0);
          if (!keepRows && attempt > 1) {
            sql.run(
                "delete from import_rows where id between $1 and $2",
                RowIds.of(ref.id(), 0),
                RowIds.last(ref.id()));
            sql.run("delete from staged_batches where import_id = $1", ref.id());
            sql.run(
                "update imports set total = 0, skipped = 0, failed = 0 where id = $1", ref.id());
          }
          return attempt;
        });
  }

  /** Rows start in the given pass. A batch that is in already is passed over, if it is the same. */
  public void add(ItemBatch batch, int pass) {
    ImportRef ref = batch.ref();
    List<StagedRow> rows = batch.rows();
    MessageDigest digest = Digests.sha256();
    digest.update(Wire.toJson(batch.header()).getBytes(UTF_8));
    rows.forEach(row -> digest.update(row.cells().getBytes(UTF_8)));
    String hash = Digests.finish(digest);
    database.inTransaction(
        sql -> {
          if (sql.run(
                      "insert into staged_batches values ($1, $2, $3, $4) on conflict do nothing",
                      ref.id(),
                      batch.first(),
                      rows.size(),
                      hash)
                  .rowCount()
              == 0) {
            checkAttempt(sql, batch);
            if (sql.one(
                    "select 1 from staged_batches where import_id = $1 and first = $2 and digest = $3",
                    ref.id(),
                    batch.first(),
                    hash)
                .isEmpty()) {
              throw new ImportFault(CHANGED);
            }
            return;
          }
          sql.run(
              """
          insert into import_rows (id, import_id, pass, line, status, key, unit, cells, item, error_code, message, exact, family, share)
              select $1::bigint + n, $2, $3, line, status, key, unit, cells, item, error_code, message, exact, family, share
              from unnest($4::int[], $5::smallint[], $6::text[], $7::text[], $8::text[], $9::text[], $10::text[], $11::text[], $12::text[], $13::text[], $14::text[])
            with ordinality as given (line, status, key, unit, cells, item, error_code, message, exact, family, share, n)
          """,
              RowIds.of(ref.id(), batch.first() - 1),
              ref.id(),
              (short) pass,
              rows.stream().map(StagedRow::line).toArray(Integer[]::new),
              rows.stream().map(row -> RowIds.code(row.status())).toArray(Short[]::new),
              texts(rows, StagedRow::key),
              texts(rows, StagedRow::unit),
              texts(rows, StagedRow::cells),
              texts(rows, StagedRow::item),
              texts(rows, StagedRow::errorCode),
              texts(rows, StagedRow::message),
              texts(rows, StagedRow::exact),
              texts(rows, StagedRow::family),
              texts(rows, StagedRow::share));
          Tally.add(sql, ref, rows.size(), rows.stream().map(StagedRow::status).toList());
          checkAttempt(sql, batch);
          if (batch.first() == 1) {
            sql.run(
                "update imports set entity_type = $2, light = $3, header = $4 where id = $1",
                ref.id(),
                batch.type(),
                batch.light(),
                Wire.toJson(batch.header()));
          }
        });
  }

  /** The source was read whole. */
  public void end(
      ImportRef ref,
      Parsed parsed,
      Map<String, Convention> conventions,
      Collection<String> warnings) {
    database.inTransaction(
        sql -> {
          int total =
              Leases.held(
                      sql.run(
                          "update imports set staged = true, archive = $3, conventions = $4, phase = 'applying', waiting = null where id = $1 and lease = $2 returning total",
                          ref.id(),
                          ref.lease(),
                          parsed.archive(),
                          Wire.toJson(conventions)))
                  .iterator()
                  .next()
                  .getInteger(0);
          if (total != parsed.rows()) {
            throw new ImportFault(CHANGED);
          }
          Imports.warn(sql, ref.id(), warnings);
        });
  }

  private static void checkAttempt(Sql sql, ItemBatch batch) {
    Leases.held(
        sql.run(
            "select 1 from imports where id = $1 and lease = $2 and staging_attempt = $3 and not staged and error is null",
            batch.ref().id(),
            batch.ref().lease(),
            batch.attempt()));
  }

  static String[] texts(List<StagedRow> rows, Function<StagedRow, @Nullable String> field) {
    return rows.stream().map(row -> Sql.text(field.apply(row))).toArray(String[]::new);
  }
}
