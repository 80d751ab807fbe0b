package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.channels.StagedRow;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.Unplaced;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts failed rows back in line. They go through a converter again, since the store's options or
 * the row may have changed.
 */
public final class Retries {

  /** A row's new cells, under a header that may have grown. */
  public record Correction(
      int number, List<String> header, List<String> cells, Set<Integer> exact) {}

  /**
   * Rows to convert, by their ids, what their source was read with, and the mends that all have.
   */
  public record Waiting(
      List<String> header,
      Map<String, Convention> conventions,
      List<Long> ids,
      List<SourceRow> rows,
      List<String> mends) {}

  private final Database database;

  Retries(Database database) {
    this.database = database;
  }

  /**
   * Sends one corrected row again, or with none all failed rows, along with the rows that failed
   * for another's sake and those that the import did not get to. Returns why not, if it cannot.
   */
  public Optional<String> send(
      long id, String gateway, ImportOptions options, @Nullable Correction correction) {
    int firstPass = Passes.first(options);
    // An undo's rows have no cells to convert.
    int afresh = options.undoes() ? firstPass : Passes.TO_CONVERT;
    return database.transaction(
        sql -> {
          Reopening state = Reopening.lock(sql, id);
          long first = RowIds.of(id, 0);
          Optional<String> refusal =
              correction == null
                  ? state.refusal(RowIds.OF_IMPORT)
                  : state.refusal("id = $2", RowIds.of(id, correction.number()));
          if (refusal.isPresent()) {
            return refusal;
          }
          int sent;
          if (correction == null) {
            // A row that was added for a configurable has no cells of its own to convert, and one
            // whose cells have shifted needs a correction.
            sent =
                requeue(
                        sql,
                        id,
                        firstPass,
                        "id between $2 and $3 and error_code is not null and part = "
                            + Groups.ADDED,
                        first,
                        RowIds.last(id))
                    + requeue(
                        sql,
                        id,
                        afresh,
                        "id between $2 and $3 and error_code <> 'bad_row'",
                        first,
                        RowIds.last(id));
          } else {
            List<String> header =
                List.of(
                    Wire.fromJson(
                        sql.one("select header from imports where id = $1", id)
                            .orElseThrow()
                            .getString(0),
                        String[].class));
            long asked = RowIds.of(id, correction.number());
            long row = owner(sql, asked);
            if (!correction
                    .header()
                    .subList(0, Math.min(header.size(), correction.header().size()))
                    .equals(header)
                || requeue(
                        sql,
                        id,
                        Passes.TO_CONVERT,
                        "id = $2 and (status = 5 or (status <> 0 and id <> $3))",
                        row,
                        asked)
                    == 0) {
              return Optional.of("The row is not a failed one, or was changed just now.");
            }
            sql.run(
                "update import_rows set cells = $2, exact = nullif($3, '') where id in ($1, $4)",
                row,
                Wire.toJson(correction.cells()),
                correction.exact().stream().map(String::valueOf).collect(joining(",")),
                asked);
            sql.run(
                "update imports set header = $2 where id = $1",
                id,
                Wire.toJson(correction.header()));
            sent = 1 + state.sendDependents(firstPass);
          }
          state.goOn(gateway, firstPass, sent > 0);
          return Optional.empty();
        });
  }

  /**
   * The row whose cells a row shows: itself, or for one that was added for a configurable, the
   * first of its group.
   */
  private static long owner(Sql sql, long row) {
    return owners(sql, "id = $1", row).stream().findFirst().orElse(row);
  }

  /** The same, of those of some rows that were added. */
  static List<Long> owners(Sql sql, String rows, @Nullable Object... values) {
    return sql.list(
        found -> found.getLong(0),
        """
      select first.id from (select * from import_rows where part = %d and %s) added cross join lateral (
        select id from import_rows where import_id = added.import_id and family = added.family
          and line = added.line and cells = added.cells order by id + 0 limit 1) first
      """
            .formatted(Groups.ADDED, rows),
        values);
  }

  /** Whether any row failed for the store's silence, and not for what it holds. */
  public boolean anyUnanswered(long id) {
    return database
        .sql
        .one(
            "select 1 from import_rows where id between $1 and $2 and error_code is not null and error_code = 'no_answer' limit 1",
            RowIds.of(id, 0),
            RowIds.last(id))
        .isPresent();
  }

  /** Some of the rows that wait for a converter, which have the same mends. */
  public Waiting waiting(ImportRef ref) {
    return toConvert(
        database.sql,
        ref.id(),
        database.sql.list(
            row -> row,
            """
      with first as materialized (select id, mends from import_rows where id between $1 and $2 and status = 0 and pass = $3 order by id limit 1)
      select id, line, cells, exact, mends from (
        select *, sum(octet_length(cells)) over (order by id) - octet_length(cells) as before from import_rows
        where id between (select id from first) and $2 and status = 0 and pass = $3 and mends is not distinct from (select mends from first) order by id limit 5000) r
      where before < 2000000
      """,
            RowIds.of(ref.id(), 0),
            RowIds.last(ref.id()),
            (short) Passes.TO_CONVERT));
  }

  /** Takes each row's id, line, cells, exact and mends. The first one's mends count. */
  static Waiting toConvert(Sql sql, long id, List<Row> rows) {
    Row source = sql.one("select header, conventions from imports where id = $1", id).orElseThrow();
    Map<String, Convention> conventions = new HashMap<>();
    Wire.fromJson(source.getString(1), JsonNode.class)
        .forEachEntry((column, name) -> conventions.put(column, Convention.valueOf(name.asText())));
    return new Waiting(
        List.of(Wire.fromJson(source.getString(0), String[].class)),
        conventions,
        rows.stream().map(row -> row.getLong(0)).toList(),
        rows.stream()
            .map(
                row ->
                    new SourceRow(
                        row.getInteger(1),
                        List.of(Wire.fromJson(row.getString(2), String[].class)),
                        RowLists.exact(row.getString(3)),
                        null))
            .toList(),
        rows.stream()
            .limit(1)
            .map(row -> row.getArrayOfStrings(4))
            .filter(Objects::nonNull)
            .flatMap(Arrays::stream)
            .toList());
  }

  /**
   * Stores the rows' new items. The later rows of their units go again too, so that file order
   * holds, and for a replace all of them do.
   */
  public void converted(List<Long> ids, ItemBatch batch, int firstPass, boolean wholeUnits) {
    ImportRef ref = batch.ref();
    List<StagedRow> rows = batch.rows();
    Long[] rowIds = ids.toArray(Long[]::new);
    database.inTransaction(
        sql -> {
          Tally.add(sql, ref, 0, rows.stream().map(StagedRow::status).toList());
          sql.run(
              """
          update import_rows set pass = $1, status = given.status, key = given.key, unit = given.unit, item = given.item, error_code = given.error_code, message = given.message,
                family = given.family, share = given.share, part = null
              from unnest($2::bigint[], $3::smallint[], $4::text[], $5::text[], $6::text[], $7::text[], $8::text[],
                          $9::text[], $10::text[])
                as given (id, status, key, unit, item, error_code, message, family, share)
          where import_rows.id = given.id
          """,
              (short) firstPass,
              rowIds,
              rows.stream().map(row -> RowIds.code(row.status())).toArray(Short[]::new),
              StagedRows.texts(rows, StagedRow::key),
              StagedRows.texts(rows, StagedRow::unit),
              StagedRows.texts(rows, StagedRow::item),
              StagedRows.texts(rows, StagedRow::errorCode),
              StagedRows.texts(rows, StagedRow::message),
              StagedRows.texts(rows, StagedRow::family),
              StagedRows.texts(rows, StagedRow::share));
          Groups.rearrange(
              sql,
              ref,
              rows.stream()
                  // A row in no group may be that of the configurable of one.
                  .map(row -> Sql.text(requireNonNullElse(row.family(), row.unit())))
                  .distinct()
                  .toList(),
              firstPass);
          requeue(
              sql,
              ref.id(),
              firstPass,
              """
          id in (select s.id from import_rows r cross join lateral (
            select id from import_rows where import_id = $1 and unit = r.unit and item is not null
              and (status = 5 or (status in (2, 3, 7) and ($3 or id + 0 > r.id))) offset 0) s
          where r.id = any ($2) and r.status = 0)
          """,
              rowIds,
              wholeUnits);
          // Their siblings that are checked already are checked again with them.
          sql.run(
              "update import_rows set pass = $2 where id in (select s.id from import_rows r cross join lateral (select id from import_rows where import_id = $1 and unit = r.unit and status = 0 and pass = 0 offset 0) s where r.id = any ($3) and $2::smallint < 0)",
              ref.id(),
              (short) firstPass,
              rowIds);
          sql.run("update imports set light = light and $2 where id = $1", ref.id(), batch.light());
          Imports.warn(sql, ref.id(), batch.warnings());
          Imports.warn(sql, ref.id(), Unplaced.sentences(batch.unplaced()));
        });
  }

  /**
   * Makes ended rows pending, unless a user has skipped them, and takes them off the counts. In the
   * condition, $1 is the import's id.
   */
  static int requeue(Sql sql, long id, int pass, String condition, @Nullable Object... values) {
    return requeueSetting("", sql, id, pass, condition, values);
  }

  /** The same, with more assignments, each of which ends in a comma. */
  static int requeueSetting(
      String more, Sql sql, long id, int pass, String condition, @Nullable Object... values) {
    return sql.one(
            """
        with old as materialized (select id, status from import_rows where (%s) and waived is null),
          sent as (update import_rows set %s status = 0, pass = %d, error_code = null, message = null, foreseen = null, item = case when %<d = %d then null else item end from old where import_rows.id = old.id)
        update imports set completed = completed - (select count(*) from old where status = 2), unchanged = unchanged - (select count(*) from old where status = 3),
          skipped = skipped - (select count(*) from old where status in (4, 6, 7)), failed = failed - (select count(*) from old where status = 5)
        where id = $1 returning (select count(*)::int from old)
        """
                .formatted(condition, more, pass, Passes.TO_CONVERT),
            Sql.values(id, values))
        .orElseThrow()
        .getInteger(0);
  }
}
