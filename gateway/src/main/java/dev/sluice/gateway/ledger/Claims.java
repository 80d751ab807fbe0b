package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers pending rows into batches: whole units, in file order, that no other batch holds. */
public final class Claims {
  private static final long BATCH_BYTES = 2 << 20;

  /**
   * A group's configurable counts this many times its size, since its variants are read with it.
   */
  private static final int PARENT_WEIGHT = 8;

  /** A unit with more rows than this is applied in parts. */
  private static final int MOST_ROWS = 10_000;

  /**
   * What to claim.
   *
   * @param after the row id that the search starts after
   * @param busy tells the units in this import's own open batches
   * @param single whether each unit is known to have one row
   */
  public record Wanted(
      ImportRef ref,
      String address,
      int pass,
      long after,
      int size,
      Predicate<String> busy,
      boolean single) {}

  /**
   * A batch, if any rows were free, and the last row id looked at. That stays the same at the end.
   */
  public record Claim(Batches.@Nullable Open batch, long cursor) {}

  /** The lowest pass that has pending rows, and the id just before its first. */
  public record Next(int pass, long after) {}

  private final Database database;

  Claims(Database database) {
    this.database = database;
  }

  public Optional<Next> next(ImportRef ref) {
    return database
        .sql
        .one(
            "select pass, min(id) from import_rows where id between $1 and $2 and status = 0 group by pass order by pass limit 1",
            RowIds.of(ref.id(), 0),
            RowIds.last(ref.id()))
        .map(row -> new Next(row.getShort(0), row.getLong(1) - 1));
  }

  /** Whether no two of a staged import's rows share a unit, which spares a lookup for each. */
  public boolean single(ImportRef ref) {
    return database
        .sql
        .one(
            "select unit from import_rows where import_id = $1 group by unit having count(*) > 1 limit 1",
            ref.id())
        .isEmpty();
  }

  public Claim claim(Wanted wanted) {
    List<Batches.Pending> found =
        database.sql.list(
            Batches.Pending::read,
            """
        select id, line, unit, item, changes, foreseen from (select *, sum(weight) over (order by id) - weight as before
          from import_rows, lateral (select octet_length(item) * case when part is null then 1 else $6 end as weight) w
          where id > $1 and id <= $2 and status = 0 and pass = $3 order by id limit $4) r
        where before < $5
        """,
            wanted.after(),
            RowIds.last(wanted.ref().id()),
            (short) wanted.pass(),
            wanted.size(),
            BATCH_BYTES,
            PARENT_WEIGHT);
    List<Batches.Pending> free =
        found.stream().filter(row -> !wanted.busy().test(row.unit())).toList();
    return new Claim(
        free.isEmpty() ? null : database.transaction(sql -> lock(sql, wanted, free)).orElse(null),
        found.isEmpty() ? wanted.after() : found.get(found.size() - 1).id());
  }

  private static Optional<Batches.Open> lock(Sql sql, Wanted wanted, List<Batches.Pending> found) {
    Set<String> units =
        found.stream()
            .map(Batches.Pending::unit)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    ImportRef ref = wanted.ref();
    // Claims for one store take turns, so that two imports never hold one unit. The intent that
    // precedes any write makes a claim durable.
    sql.run(
        "select pg_advisory_xact_lock(hashtextextended($1, 0)), set_config('synchronous_commit', 'off', true)",
        wanted.address());
    Set<String> held = new HashSet<>();
    for (Row row :
        sql.run(
            "select units from imports join batches on import_id = imports.id where finished_at is null and store_address = $1 and imports.id <> $2",
            wanted.address(),
            ref.id())) {
      Collections.addAll(held, row.getArrayOfStrings(0));
    }
    units.removeAll(held);
    List<Batches.Pending> rows =
        new ArrayList<>(
            wanted.single()
                ? found.stream().filter(row -> units.contains(row.unit())).toList()
                : sql.list(
                    Batches.Pending::read,
                    """
        select r.* from unnest($2::text[]) as given (unit) cross join lateral (
          select id, line, unit, item, changes, foreseen from import_rows
          where import_id = $1 and unit = given.unit collate "C" and status = 0 and pass = $3 order by id + 0 limit $4) r
        limit $4
        """,
                    ref.id(),
                    units.toArray(String[]::new),
                    (short) wanted.pass(),
                    MOST_ROWS));
    if (rows.size() == MOST_ROWS && !rows.get(MOST_ROWS - 1).unit().equals(rows.get(0).unit())) {
      String cut = rows.get(MOST_ROWS - 1).unit();
      rows.removeIf(row -> row.unit().equals(cut));
    }
    // A row that renames waits until both of its units are free.
    Set<String> waiting =
        rows.stream()
            .filter(
                row ->
                    Renames.otherUnits(row.item()).stream()
                        .anyMatch(wanted.busy().or(held::contains)))
            .map(Batches.Pending::unit)
            .collect(toSet());
    rows.removeIf(row -> waiting.contains(row.unit()));
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    long id =
        Leases.held(
                sql.run(
                    "insert into batches (import_id, pass, rows, units) select id, $3, $4, $5 from imports where id = $1 and lease = $2 and finished_at is null returning id",
                    ref.id(),
                    ref.lease(),
                    (short) wanted.pass(),
                    rows.stream().map(Batches.Pending::id).toArray(Long[]::new),
                    rows.stream()
                        .flatMap(Batches.Pending::units)
                        .distinct()
                        .toArray(String[]::new)))
            .iterator()
            .next()
            .getLong(0);
    return Optional.of(new Batches.Open(id, wanted.pass(), 1, false, rows, Map.of()));
  }

  /** Of a batch's units, those that have rows outside it. */
  public Set<String> partial(ImportRef ref, Batches.Open batch) {
    Map<String, Long> held =
        batch.rows().stream().collect(groupingBy(Batches.Pending::unit, Collectors.counting()));
    // A row that a rule skipped has no item, and takes nothing from its unit. One that failed does,
    // also once a user has skipped it, or has sent it to be converted again.
    return database
        .sql
        .run(
            """
        select given.unit, (select count(*) from (select 1 from import_rows where import_id = $1 and unit = given.unit collate "C" and (item is not null or status in (0, 5) or waived) limit $3) some_rows)
        from unnest($2::text[]) as given (unit)
        """,
            ref.id(),
            held.keySet().toArray(String[]::new),
            MOST_ROWS + 1)
        .stream()
        .filter(row -> row.getLong(1) > held.getOrDefault(row.getString(0), 0L))
        .map(row -> row.getString(0))
        .collect(toSet());
  }

  /** Of a batch's units, those with a row that has failed, or is being converted again. */
  public Set<String> troubled(ImportRef ref, Batches.Open batch) {
    return units(
        """
        select own.unit from import_rows own where own.id = any ($2) and (select true from import_rows
          where import_id = $1 and unit = own.unit and (status = 5 or (status = 0 and item is null)) limit 1)
        """,
        ref,
        batch);
  }

  /**
   * Those with a row next to such a one that may be theirs. That has no key, or its cells are out
   * of place and its key does not look like theirs.
   */
  public Set<String> besideStrays(ImportRef ref, Batches.Open batch) {
    return units(
        """
        select own.unit from import_rows own join import_rows other on other.id in (own.id - 1, own.id + 1)
        where own.id = any ($2) and other.import_id = $1 and (other.status = 5 or (other.status = 0 and other.item is null))
          and (other.unit = '' or (coalesce(other.error_code, 'bad_row') = 'bad_row' and length(other.unit) <> length(own.unit)))
        """,
        ref,
        batch);
  }

  private Set<String> units(String query, ImportRef ref, Batches.Open batch) {
    return Set.copyOf(
        database.sql.list(
            row -> row.getString(0),
            query,
            ref.id(),
            batch.rows().stream().map(Batches.Pending::id).toArray(Long[]::new)));
  }
}
