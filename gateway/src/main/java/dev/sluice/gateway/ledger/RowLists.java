package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.applying.SiblingsWanted;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.text.Names;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads an import's rows. */
public final class RowLists {
  private static final String SELECT =
      "select id, line, key, unit, status, cells, exact, error_code, message, coalesce(case when status in (0, 7) then foreseen end, changes) as changes, status = 0 and id = any (array(select unnest(rows) from batches where import_id = $1)) as processing from import_rows ";

  /** A row with its outcome. Its cells and changes are JSON. */
  public record StoredRow(
      int number,
      int line,
      String key,
      RowStatus status,
      String cells,
      Set<Integer> exact,
      @Nullable String errorCode,
      @Nullable String message,
      @Nullable String changes) {}

  /**
   * Which rows. What is null does not narrow.
   *
   * @param changed asks for rows with changes, and a text that their key or those must hold
   * @param cause the number of a failed row, whose cause they share
   */
  public record Filter(
      @Nullable RowStatus status,
      @Nullable String key,
      @Nullable String changed,
      @Nullable Integer cause,
      @Nullable String keyPart) {
    public static final Filter ALL = new Filter(null, null, null, null, null);
    public static final Filter FAILED = new Filter(RowStatus.FAILED, null, null, null, null);

    /** Whether the import's counts tell how many there are. */
    public boolean counted() {
      return key == null && changed == null && cause == null && keyPart == null;
    }
  }

  private final Database database;

  RowLists(Database database) {
    this.database = database;
  }

  public List<String> header(long importId) {
    return List.of(
        Wire.fromJson(
            database
                .sql
                .one("select header from imports where id = $1", importId)
                .orElseThrow()
                .getString(0),
            String[].class));
  }

  /** The rows after a row number, in file order. */
  public List<StoredRow> page(long importId, Filter filter, int after, int size) {
    return database.sql.list(
        RowLists::read,
        matching(filter)
            + " order by "
            + (filter.key() != null ? "id + 0" : "id")
            + " limit "
            + size,
        values(importId, filter, after));
  }

  public Optional<StoredRow> find(long importId, int number) {
    return database
        .sql
        .list(RowLists::read, SELECT + "where id = $2", importId, RowIds.of(importId, number))
        .stream()
        .findFirst();
  }

  /**
   * The failed rows after a row number, with those that must be imported along with them. A row
   * that was added for a configurable gives its message to the one whose cells it has.
   *
   * @param wholeUnits whether a unit's rows, and a group's, all come if one has failed. A group's
   *     also do if its product's own row has not landed.
   */
  public List<StoredRow> failedWithOthers(long importId, boolean wholeUnits, int after, int size) {
    return database.sql.list(
        RowLists::read,
        """
        select id, line, key, unit, status, cells, exact, error_code, null as changes, false as processing,
          case when status = 5 then message else (select message from import_rows
            where import_id = $1 and family = r.family and part = 2 and status = 5 and line = r.line limit 1) end as message
        from import_rows r
        where id between $2 and $3 and part is distinct from 2 and (status = 5 or ((item is not null or waived) and (
          ($5 and (select true from import_rows where import_id = $1 and unit = r.unit and status = 5 limit 1))
          or (select bool_or(status = 5) and ($5 or bool_or(part > 0 and status in (4, 5)))
              from import_rows where import_id = $1 and family = r.family))))
        order by id limit $4
        """,
        importId,
        RowIds.of(importId, after) + 1,
        RowIds.last(importId),
        size,
        wholeUnits);
  }

  /** Whether the header or a failed row has more than ASCII in it. */
  public boolean failedBeyondAscii(long importId) {
    return database
            .sql
            .one(
                "select 1 from import_rows where id between $1 and $2 and error_code is not null and octet_length(cells || message) > length(cells || message) limit 1",
                RowIds.of(importId, 0),
                RowIds.last(importId))
            .isPresent()
        || !StringUtils.isAsciiPrintable(String.join("", header(importId)));
  }

  public int count(long importId, Filter filter) {
    return database
        .sql
        .one(
            "select count(*)::int from (" + matching(filter) + ") found",
            values(importId, filter, 0))
        .orElseThrow()
        .getInteger(0);
  }

  private static String matching(Filter filter) {
    return "select * from ("
        + SELECT
        + (filter.key() != null
            ? "where import_id = $1 and unit = any ($4) and id + 0 between $2 and $3"
            : "where id between $2 and $3 and $4::text[] is null")
        + ") r where "
        + having(filter.status())
        + (filter.keyPart() == null ? " and $7::text[] is null" : " and " + KeyLists.rowHas("$7"))
        + (filter.changed() == null
            ? " and $5::text is null"
            : " and changes is not null and ($5 = '' or strpos(unit, $5) > 0 or (strpos(lower(changes), $5) > 0 and exists (select from json_array_elements(changes::json) c where strpos(lower(concat_ws(' ', c ->> 'field', c ->> 'from', c ->> 'to')), $5) > 0)))")
        + (filter.cause() == null
            ? " and $6::bigint is null"
            : " and error_code is not null and "
                + Failures.CAUSE
                + " = (select "
                + Failures.CAUSE
                + " from import_rows where id = $6)");
  }

  private static @Nullable Object[] values(long importId, Filter filter, int after) {
    return new @Nullable Object[] {
      importId,
      RowIds.of(importId, after) + 1,
      RowIds.last(importId),
      units(filter.key()),
      filter.changed() == null ? null : filter.changed().toLowerCase(Locale.ROOT),
      filter.cause() == null ? null : RowIds.of(importId, filter.cause()),
      KeyLists.spellings(filter.keyPart())
    };
  }

  public Siblings siblings(SiblingsWanted wanted) {
    return new Siblings(
        database
            .sql
            .run(
                """
        select r.*, array(select item from import_rows where import_id = $1 and unit = given.unit collate "C"
              and status in (0, 7) and item is not null and ($3 or foreseen is not null) order by id + 0)
            from unnest($2::text[]) as given (unit) cross join lateral (
          select unit, line, status from import_rows where import_id = $1 and unit = given.unit collate "C" order by status = 5 desc, id + 0 limit 1) r
        """,
                wanted.ref().id(),
                wanted.units().toArray(String[]::new),
                wanted.unchecked())
            .stream()
            .collect(
                Collectors.toMap(
                    row -> row.getString(0),
                    row ->
                        new Siblings.Sibling(
                            row.getInteger(1),
                            RowIds.status(row.getShort(2)),
                            List.of(row.getArrayOfStrings(3))))));
  }

  static String @Nullable [] units(@Nullable String key) {
    return key == null ? null : new String[] {Names.key(key), Names.fold(key)};
  }

  private static String having(@Nullable RowStatus status) {
    if (status == null) {
      return "true";
    }
    return switch (status) {
      case PENDING -> "status = 0 and not processing";
      case PROCESSING -> "id = any (array(select unnest(rows) from batches where import_id = $1))";
      case FAILED -> "error_code is not null";
      case SKIPPED -> "status in (4, " + RowIds.UNREACHED + ", " + RowIds.PREVIEWED + ")";
      default -> "status = " + RowIds.code(status);
    };
  }

  static Set<Integer> exact(@Nullable String places) {
    return places == null
        ? Set.of()
        : Arrays.stream(StringUtils.split(places, ',')).map(Integer::valueOf).collect(toSet());
  }

  private static StoredRow read(Row row) {
    return new StoredRow(
        RowIds.number(row.getLong("id")),
        row.getInteger("line"),
        row.getString("key"),
        row.getBoolean("processing") ? RowStatus.PROCESSING : RowIds.status(row.getShort("status")),
        row.getString("cells"),
        exact(row.getString("exact")),
        row.getString("error_code"),
        row.getString("message"),
        row.getString("changes"));
  }
}
