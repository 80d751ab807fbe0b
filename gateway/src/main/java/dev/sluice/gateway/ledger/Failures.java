package dev.sluice.gateway.ledger;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An import's failed rows by cause, which their messages tell. */
public final class Failures {
  private static final int MOST_VALUES = 50;

  private static final String COLUMN = "split_part(split_part(message, ':', 1), ', ', 2)";

  /** Messages that differ only in their line, values and hint are one cause. */
  static final String CAUSE =
      "error_code || "
          + COLUMN
          + " || split_part(regexp_replace(message, '\"[^\"]*\"|[0-9]+', '', 'g'), '. ', 1)";

  /**
   * The value that a message starts with, as {@link RowFault#value} words it, or empty text for a
   * cell that must not be blank. A value may hold quotes itself, so the verb after it marks its
   * end.
   */
  private static final String VALUE =
      """
      case when message like '%, and a new one needs a %' or message like '%: the cell is empty%' or message like '%so this one needs a value%' then ''
        else substring(substr(message, strpos(message, ':') + 2) from '^(?:no product has )??"(.*?)"(?:\\. | (?:is|has|was|can|cannot|would|differs|holds|stands|gives|names|means) )') end""";

  /** In this condition $1 is the import's id, $2 a cause, and $3 a value or null. */
  private static final String CHOSEN =
      RowIds.OF_IMPORT
          + " and error_code is not null and "
          + CAUSE
          + " = $2 and ($3::text is null or "
          + VALUE
          + " = $3)";

  /**
   * How many rows failed for one reason, and the first one's message and number.
   *
   * @param column as it is called after the mapping
   * @param values the commonest of those at fault
   */
  public record Cause(
      String id,
      int count,
      String errorCode,
      String example,
      int first,
      @Nullable String column,
      List<Value> values) {}

  /** A value at fault, as the rules left it, and the nearest one that would do. */
  @JsonInclude(JsonInclude.Include.ALWAYS)
  public record Value(String value, int count, @Nullable String suggestion) {}

  /** The failed rows of a cause: those with a value, or with null all. */
  public record Chosen(long importId, Cause cause, @Nullable String value) {
    @Nullable Object[] values(Object... more) {
      List<@Nullable Object> all =
          new ArrayList<>(Arrays.<@Nullable Object>asList(importId, cause.id(), value));
      all.addAll(List.of(more));
      return all.toArray();
    }
  }

  /** How many rows were changed, or why none were. */
  public record Done(int rows, @Nullable String refusal) {}

  private final Database database;

  Failures(Database database) {
    this.database = database;
  }

  /** The commonest causes. */
  public List<Cause> causes(long importId) {
    return causes(importId, null);
  }

  /** The cause of a row, by its number, if the row is still a failed one. */
  public Optional<Cause> causeOf(long importId, int number) {
    return causes(importId, RowIds.of(importId, number)).stream().findFirst();
  }

  private List<Cause> causes(long importId, @Nullable Long like) {
    return database.sql.list(
        row ->
            new Cause(
                row.getString("cause"),
                row.getInteger("n"),
                row.getString("error_code"),
                row.getString("message"),
                RowIds.number(row.getLong("first")),
                row.getString("at_fault"),
                List.of(Wire.fromJson(row.getString("commonest"), Value[].class))),
        """
        with alike as (
          select count(*) as n, min(id) as first from import_rows where %1$s and error_code is not null
          group by error_code, substr(message, 5 + length(line::text) + 1)),
        valued as (
          select cause, value, sum(n) as n, min(first) as first, row_number() over (partition by cause order by value is null, sum(n) desc, min(first)) as place
          from alike cross join lateral (select %2$s as cause, %3$s as value from import_rows where id = first offset 0) r
          where $2::bigint is null or cause = (select %2$s from import_rows where id = $2) group by cause, value),
        causes as (
          select cause, sum(n)::int as n, min(first) as first,
            coalesce(json_agg(json_build_object('value', value, 'count', n,
                'suggestion', (select substring(message from ' Did you mean "(.*?)"\\?') from import_rows where id = first)) order by place)
              filter (where value is not null and place <= $3), '[]')::text as commonest
          from valued group by cause order by 2 desc, 3 limit 100)
        select causes.*, error_code, message, nullif(%4$s, '') as at_fault from causes join import_rows on id = first order by n desc, first
        """
            .formatted(RowIds.OF_IMPORT, CAUSE, VALUE, COLUMN),
        importId,
        like,
        (long) MOST_VALUES);
  }

  /** The first of the rows, to try a fix on. It has no rows if there is none. */
  public Retries.Waiting sample(Chosen rows) {
    return Retries.toConvert(
        database.sql,
        rows.importId(),
        database.sql.list(
            row -> row,
            "select id, line, cells, exact, mends from import_rows where "
                + CHOSEN
                + " order by id limit 1",
            rows.values()));
  }

  /**
   * Gives the rows a mend, as JSON, and sends them again as a corrected row is. A row that was
   * added for a configurable is made anew from the one whose cells it has.
   */
  public Done mend(Chosen rows, String mend, String gateway, ImportOptions options) {
    long id = rows.importId();
    int firstPass = Passes.first(options);
    return database.transaction(
        sql -> {
          Reopening state = Reopening.lock(sql, id);
          Optional<String> refusal = state.refusal(CHOSEN, rows.cause().id(), rows.value());
          if (refusal.isPresent()) {
            return new Done(0, refusal.get());
          }
          Long[] owners = Retries.owners(sql, CHOSEN, rows.values()).toArray(Long[]::new);
          int mended =
              sql.run(
                          "update import_rows set mends = mends || $4::text where part = "
                              + Groups.ADDED
                              + " and "
                              + CHOSEN,
                          rows.values(mend))
                      .rowCount()
                  + Retries.requeueSetting(
                      "mends = mends || $4::text,",
                      sql,
                      id,
                      Passes.TO_CONVERT,
                      "part is distinct from " + Groups.ADDED + " and " + CHOSEN,
                      rows.cause().id(),
                      rows.value(),
                      mend);
          if (mended == 0) {
            return new Done(0, null);
          }
          sql.run(
              "update import_rows set mends = mends || $2::text where id = any ($1) and mends[cardinality(mends)] is distinct from $2",
              owners,
              mend);
          Retries.requeue(
              sql, id, Passes.TO_CONVERT, "id = any ($2) and status <> 0", (Object) owners);
          state.sendDependents(firstPass);
          state.goOn(gateway, firstPass, true);
          return new Done(mended, null);
        });
  }

  /** Ends the rows as skipped. They keep what they may have changed, for an undo. */
  public Done skip(Chosen rows, String user) {
    return database.transaction(
        sql -> {
          Optional<String> busy = Reopening.lock(sql, rows.importId()).busy();
          if (busy.isPresent()) {
            return new Done(0, busy.get());
          }
          int skipped =
              sql.run(
                      "update import_rows set status = 4, waived = true, error_code = null, message = $4 || message where "
                          + CHOSEN,
                      rows.values("It was skipped by " + user + ", after it had failed. "))
                  .rowCount();
          sql.run(
              "update imports set failed = failed - $2, skipped = skipped + $2, waived_bad_rows = waived_bad_rows or $3 where id = $1",
              rows.importId(),
              skipped,
              rows.cause().errorCode().equals("bad_row"));
          return new Done(skipped, null);
        });
  }
}
