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
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads an import's rows. */
public final class RowLists {
  private static final String SELECT =
      "select id, line, key, status, cells, exact, error_code, message, changes, status = 0 and id = any (array(select unnest(rows) from batches where import_id = $1)) as processing from import_rows ";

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

  /** How many rows failed for one reason, and the first one's message. */
  public record Cause(int count, String errorCode, String example) {}

  /** Which rows. What is null does not narrow. */
  public record Filter(@Nullable RowStatus status, @Nullable String key) {}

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
    String where =
        filter.key() != null
            ? "import_id = $1 and unit = any ($5) and id + 0 between $2 and $3"
            : "id between $2 and $3 and $5::text[] is null";
    return database.sql.list(
        RowLists::read,
        "select * from ("
            + SELECT
            + "where "
            + where
            + ") r where "
            + having(filter.status())
            + " order by "
            + (filter.key() != null ? "id + 0" : "id")
            + " limit $4",
        importId,
        RowIds.of(importId, after) + 1,
        RowIds.last(importId),
        size,
        units(filter.key()));
  }

  public Optional<StoredRow> find(long importId, int number) {
    return database
        .sql
        .list(RowLists::read, SELECT + "where id = $2", importId, RowIds.of(importId, number))
        .stream()
        .findFirst();
  }

  /** The failed rows after a row number, together with the other rows of their units. */
  public List<StoredRow> failedUnits(long importId, int after, int size) {
    return database.sql.list(
        RowLists::read,
        SELECT
            + """
        r where id between $2 and $3 and (status = 5 or (item is not null
          and (select true from import_rows where import_id = $1 and unit = r.unit and status = 5 limit 1)))
        order by id limit $4
        """,
        importId,
        RowIds.of(importId, after) + 1,
        RowIds.last(importId),
        size);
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

  /** For a filter with a key. The import's counts serve for the others. */
  public int count(long importId, Filter filter) {
    return database
        .sql
        .one(
            "select count(*)::int from ("
                + SELECT
                + "where import_id = $1 and unit = any ($2)) r where "
                + having(filter.status()),
            importId,
            units(filter.key()))
        .orElseThrow()
        .getInteger(0);
  }

  /**
   * The commonest causes of failure. Messages that differ only in their line, values and hint are
   * one cause.
   */
  public List<Cause> causes(long importId) {
    return database.sql.list(
        row -> new Cause(row.getInteger(0), row.getString(1), row.getString(2)),
        """
        select n, error_code, (select message from import_rows where id = first) from (
          select count(*)::int as n, error_code, min(id) as first from import_rows where id between $1 and $2 and error_code is not null
          group by error_code, split_part(regexp_replace(message, '"[^"]*"|[0-9]+', '', 'g'), '. ', 1) order by n desc, first limit 100) causes
        order by n desc, first
        """,
        RowIds.of(importId, 0),
        RowIds.last(importId));
  }

  public Siblings siblings(SiblingsWanted wanted) {
    return new Siblings(
        database
            .sql
            .run(
                """
        select r.* from unnest($2::text[]) as given (unit) cross join lateral (
          select unit, line, status from import_rows where import_id = $1 and unit = given.unit collate "C" order by status = 5 desc, id + 0 limit 1) r
        """,
                wanted.ref().id(),
                wanted.units().toArray(String[]::new))
            .stream()
            .collect(
                Collectors.toMap(
                    row -> row.getString(0),
                    row ->
                        new Siblings.Sibling(row.getInteger(1), RowIds.status(row.getShort(2))))));
  }

  private static String @Nullable [] units(@Nullable String key) {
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
      case SKIPPED -> "status in (4, " + RowIds.UNREACHED + ")";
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
