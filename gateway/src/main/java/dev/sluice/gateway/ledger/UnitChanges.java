package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Undone;
import dev.sluice.shared.bus.Wire;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads what imports changed, or would change, unit by unit. */
public final class UnitChanges {
  private static final int PAGE = 5000;

  /** Which changes: those that a check found due, or those that may have reached the store. */
  public enum Kind {
    DUE,
    MADE
  }

  /**
   * An import's changes of one unit, under its first row's line and key.
   *
   * @param live whether any of its rows has neither failed nor been skipped
   */
  public record Changed(String unit, int line, String key, List<Change> changes, boolean live) {
    static Changed read(Row row) {
      return new Changed(
          row.getString("unit"),
          row.getInteger("line"),
          row.getString("key"),
          Change.made(row.getString("changes")),
          row.getBoolean("live"));
    }

    public Changed with(List<Change> other) {
      return new Changed(unit, line, key, other, live);
    }

    /** Whether the import made the thing. */
    public boolean created() {
      return changes.stream().anyMatch(change -> change.from() == null && change.names());
    }

    Changed plus(Changed later) {
      Changed first = changes.isEmpty() ? later : this;
      return new Changed(
          unit, first.line, first.key, Change.merge(changes, later.changes), live || later.live);
    }
  }

  /** One import in a unit's history. */
  public record Entry(
      long importId,
      String uuid,
      @Nullable String name,
      @Nullable String undoes,
      @Nullable String approvedBy,
      String store,
      String type,
      String user,
      String time,
      List<Change> changes) {}

  private final Database database;

  UnitChanges(Database database) {
    this.database = database;
  }

  /**
   * Hands over every unit of the import, also those with no changes. It holds only a page of rows
   * at a time.
   */
  public void forEach(long importId, Kind kind, Consumer<Changed> action) {
    String changes = kind == Kind.MADE ? "changes" : "case when status in (0, 7) then foreseen end";
    for (String after = ""; ; ) {
      List<Row> rows =
          database.sql.list(
              row -> row,
              """
    select r.* from (
      select unit, sum(size) over (order by unit) - size as before from (
        select unit, sum(coalesce(octet_length(%s), 0)) as size from import_rows
        where import_id = $1 and unit > $2 group by unit order by unit limit $3) sized) u
    cross join lateral (select id, unit, line, key, written, status in (0, 2, 3, 7) as live, %<s as changes from import_rows where import_id = $1 and unit = u.unit offset 0) r
    where before < 4000000 order by r.unit, r.written, r.id
    """
                  .formatted(changes),
              importId,
              after,
              PAGE);
      if (rows.isEmpty()) {
        return;
      }
      rows.stream()
          .map(Changed::read)
          .collect(Collectors.toMap(Changed::unit, one -> one, Changed::plus, LinkedHashMap::new))
          .values()
          .forEach(action);
      after = rows.get(rows.size() - 1).getString("unit");
    }
  }

  /**
   * The imports that changed a SKU or another key, newest first, from before an import's id on.
   * With no stores, those of all. {@code store} narrows them to one, as a status names it.
   */
  public List<Entry> history(
      String key, List<String> stores, @Nullable String store, long before, int size) {
    return database.sql.list(
        row ->
            new Entry(
                row.getLong("id"),
                row.getString("uuid"),
                row.getString("name"),
                row.getString("undoes"),
                row.getString("approved_by"),
                row.getString("store"),
                row.getString("entity_type"),
                row.getString("user_id"),
                Statuses.time(row.getOffsetDateTime("time")),
                Arrays.stream(row.getArrayOfStrings("changes"))
                    .map(Change::made)
                    .reduce(List.of(), Change::merge)),
        """
    select id, uuid, title as name, undoes, approved_by, %s as store, entity_type, user_id, coalesce(finished_at, created_at) as time, r.changes from imports
    cross join lateral (select array_agg(changes order by written, r.id + 0) as changes from import_rows r
      where import_id = imports.id and unit = any ($1) and changes is not null) r
    where id < $3 and (cardinality($2::text[]) = 0 or store = any ($2)) and ($5::text is null or $5 = %<s)
      and r.changes is not null order by id desc limit $4
    """
            .formatted(Statuses.STORE),
        RowLists.units(key),
        stores.toArray(String[]::new),
        before,
        size,
        store);
  }

  /** What a timed undo set out to take back for a unit, and left. */
  public record Left(String unit, List<Change> changes) {}

  /**
   * What the timed undos on an import's store have left of some units since that import's start,
   * the latest first.
   */
  public List<Left> leftSince(long importId, List<String> units) {
    return database.sql.list(
        row -> {
          Set<String> putBack =
              Change.read(row.getString("changes")).stream().map(Change::tie).collect(toSet());
          return new Left(
              row.getString("unit"),
              Wire.fromJson(row.getString("item"), Undone.class).changes().stream()
                  .filter(change -> !putBack.contains(change.tie()))
                  .toList());
        },
        """
    select r.* from imports sale
    join imports undo on undo.timed and undo.store_address = sale.store_address and undo.created_at > sale.created_at and undo.undoes <> sale.uuid
    cross join unnest($2::text[]) as given (unit) cross join lateral (
      select unit, item, changes from import_rows where import_id = undo.id and unit = given.unit collate "C" and item is not null and message is not null offset 0) r
    where sale.id = $1 order by undo.id desc
    """,
        importId,
        units.toArray(String[]::new));
  }
}
