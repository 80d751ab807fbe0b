package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.text.Names;
import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads imports' statuses. */
public final class Statuses {
  public static final String SANDBOX = "sandbox";

  /** As {@link ImportStatus#store} has it. */
  static final String STORE =
      "case when starts_with(store_address, '"
          + StoreSettings.SANDBOX
          + "') then '"
          + SANDBOX
          + "' else store end";

  /** An import that needs approval and has none has only shown its changes, too. */
  private static final String PREVIEW =
      "(mode = 'preview' or (mode = 'approval' and approved_by is null))";

  private static final int MOST_ERRORS = 100;
  private static final String SELECT =
      """
      select id, uuid, case when finished_at is not null then null when phase = 'scheduled' and start_at > now() then 'scheduled'
          when not staged then 'source' when phase = 'awaiting_approval' then 'approval'
          when exists (select from batches where import_id = imports.id and pass < 0) or (mode <> 'apply' and not cleared) then 'check' else 'store' end as stage,
        mode, tripped, approved_by, undoes, feed, timed, start_at, undo_at, title as name, wrote and undoable as revertible,
        array(select uuid from imports undo where undo.undoes = imports.uuid and not %s order by undo.id) as undone_by,
        case when paused and phase <> 'awaiting_approval' and not exists (select from batches where import_id = imports.id) then 'paused' when phase = 'scheduled' then 'queued' else phase end as phase, entity_type, store, store_address, hindered::text, user_id, total, completed, unchanged, skipped, failed, error, warnings, single_saves, ways, created_at, finished_at,
        case when waiting_until > now() then waiting end as waiting,
        (select coalesce(sum(cardinality(rows)), 0)::int from batches where import_id = imports.id) as processing,
        array(select message from import_rows r where r.id between imports.id << 32 and (imports.id << 32) + 2147483647 and error_code is not null order by r.id limit 100) as errors
      from imports
      """
          .formatted(PREVIEW);

  private static final String FILTER =
      """
      where (cardinality($1::text[]) = 0 or store = any ($1)) and ($2::text is null
        or $2 = case when finished_at is null then 'running' when error is null and failed = 0 then 'completed' else 'fail' end)
      and ($3::text is null or feed = $3) and ($4::text is null or $4 = %1$s)
      and ($5::text is null or created_at >= $5::timestamptz) and ($6::text is null or created_at < $6::timestamptz + interval '1 millisecond')
      and ($7::text is null or user_id = $7) and ($8::text is null or strpos(title_key, $8) > 0)
      and case $9::text when 'IMPORT' then not %2$s and undoes is null when 'PREVIEW' then %2$s
        when 'UNDO' then not %2$s and undoes is not null
        when 'SCHEDULED' then (finished_at is null and start_at > now()) or (%3$s) else true end
      and ($10::text[] is null or %4$s)
      """
          .formatted(STORE, PREVIEW, Timetable.UNDO_PENDING, KeyLists.importHas("$10"));

  private final Database database;

  Statuses(Database database) {
    this.database = database;
  }

  public Optional<ImportStatus> find(String uuid) {
    return of(List.of(uuid)).stream().findFirst();
  }

  public List<ImportStatus> of(Collection<String> uuids) {
    return database.sql.list(
        Statuses::read, SELECT + "where uuid = any ($1)", (Object) uuids.toArray(String[]::new));
  }

  public ImportStatus withId(long id) {
    return database.sql.list(Statuses::read, SELECT + "where id = $1", id).stream()
        .findFirst()
        .orElseThrow(NoSuchElementException::new);
  }

  /**
   * A preview of an undo is a preview. One that is scheduled waits for its start or its timed undo.
   */
  public enum Kind {
    IMPORT,
    PREVIEW,
    UNDO,
    SCHEDULED
  }

  /**
   * Which imports to list. What is null does not narrow.
   *
   * @param stores those that the caller may use; none for all
   * @param keyPart a part of any row's key
   */
  public record Filter(
      List<String> stores,
      @Nullable String store,
      @Nullable String status,
      @Nullable String feed,
      @Nullable Instant from,
      @Nullable Instant to,
      @Nullable String user,
      @Nullable String keyPart,
      @Nullable String namePart,
      @Nullable Kind kind) {
    private @Nullable Object[] values(Object... more) {
      List<@Nullable Object> values =
          new ArrayList<>(
              Arrays.<@Nullable Object>asList(
                  stores.toArray(String[]::new),
                  status,
                  feed,
                  store,
                  Objects.toString(from, null),
                  Objects.toString(to, null),
                  user,
                  namePart == null ? null : Names.key(namePart),
                  Objects.toString(kind, null),
                  KeyLists.spellings(keyPart)));
      values.addAll(List.of(more));
      return values.toArray();
    }
  }

  /** The values that a filter can find. */
  public record Choices(List<String> stores, List<String> feeds, List<String> users) {}

  /** Newest first, from after an import's id on. */
  public List<ImportStatus> page(Filter filter, long after, long skip, int size) {
    return database.sql.list(
        Statuses::read,
        SELECT
            + "where id in (select id from imports "
            + FILTER
            + " and id < $11 order by id desc offset $12 limit $13) order by id desc",
        filter.values(after, skip, size));
  }

  public long count(Filter filter) {
    return database
        .sql
        .one("select count(*) from imports " + FILTER, filter.values())
        .orElseThrow()
        .getLong(0);
  }

  /** Of the imports into some stores, or with none into all. */
  public Choices choices(List<String> stores) {
    Row row =
        database
            .sql
            .one(
                """
      select coalesce(array_agg(distinct %s), '{}'), coalesce(array_agg(distinct feed) filter (where feed is not null), '{}'), coalesce(array_agg(distinct user_id), '{}')
      from imports where id > 0 and (cardinality($1::text[]) = 0 or store = any ($1))
      """
                    .formatted(STORE),
                (Object) stores.toArray(String[]::new))
            .orElseThrow();
    return new Choices(
        List.of(row.getArrayOfStrings(0)),
        List.of(row.getArrayOfStrings(1)),
        List.of(row.getArrayOfStrings(2)));
  }

  /** Those that run, and those that have ended within a time. */
  public List<ImportStatus> recent(Duration time) {
    return database.sql.list(
        Statuses::read,
        SELECT
            + "where id in (select id from imports where finished_at is null union all select id from imports where finished_at > now() - $1 * interval '1 millisecond')",
        (double) time.toMillis());
  }

  /** How many rows of all imports have each status. Those that are processing count as pending. */
  public Map<String, Long> rowTotals() {
    return totals(
        """
        select sum(total - completed - unchanged - skipped - failed) as pending, sum(completed) as completed,
          sum(unchanged) as unchanged, sum(skipped) as skipped, sum(failed) as failed from imports
        """);
  }

  public Map<String, Long> importTotals() {
    return totals(
        """
        select count(*) filter (where finished_at is null) as running,
          count(finished_at) filter (where error is null and failed = 0) as completed,
          count(finished_at) filter (where error is not null or failed > 0) as fail from imports
        """);
  }

  private Map<String, Long> totals(String query) {
    Row row = database.sql.one(query).orElseThrow();
    return IntStream.range(0, row.size())
        .boxed()
        .collect(Collectors.toMap(row::getColumnName, i -> requireNonNullElse(row.getLong(i), 0L)));
  }

  private static ImportStatus read(Row row) {
    int ended =
        row.getInteger("completed")
            + row.getInteger("unchanged")
            + row.getInteger("skipped")
            + row.getInteger("failed");
    ImportStatus.Counts counts =
        new ImportStatus.Counts(
            row.getInteger("total"),
            row.getInteger("total") - ended - row.getInteger("processing"),
            row.getInteger("processing"),
            row.getInteger("completed"),
            row.getInteger("unchanged"),
            row.getInteger("skipped"),
            row.getInteger("failed"));
    String error = row.getString("error");
    JsonNode guards = Wire.fromJson(row.getString("tripped"), JsonNode.class);
    OffsetDateTime finished = row.getOffsetDateTime("finished_at");
    String status =
        finished == null ? "running" : error != null || counts.failed() > 0 ? "fail" : "completed";
    boolean beforehand =
        row.getString("mode").equals("preview")
            || Arrays.asList("approval", "scheduled").contains(row.getString("stage"));
    return new ImportStatus(
        row.getLong("id"),
        row.getString("uuid"),
        row.getString("name"),
        status,
        row.getString("phase"),
        row.getString("stage"),
        row.getString("entity_type"),
        row.getString("store"),
        row.getString("store_address"),
        row.getString("user_id"),
        counts,
        Stream.concat(Stream.ofNullable(error), Arrays.stream(row.getArrayOfStrings("errors")))
            .limit(MOST_ERRORS)
            .toList(),
        Stream.of(
                Stream.ofNullable(row.getString("waiting")),
                guards.valueStream().map(guard -> guard.path("message").asText()),
                Arrays.stream(row.getArrayOfStrings("warnings")),
                Stream.ofNullable(row.getString("single_saves")),
                ImportStatus.noUndo(row.getString("entity_type"))
                    .filter(warning -> beforehand)
                    .stream())
            .flatMap(texts -> texts)
            .toList(),
        List.of(row.getArrayOfStrings("ways")),
        Wire.fromJson(row.getString("hindered"), JsonNode.class),
        row.getString("waiting"),
        error != null,
        row.getString("mode"),
        guards,
        row.getString("approved_by"),
        row.getString("undoes"),
        List.of(row.getArrayOfStrings("undone_by")),
        finished != null
            && row.getBoolean("revertible")
            && ImportStatus.undoable(row.getString("entity_type")),
        row.getBoolean("timed"),
        time(row, "start_at"),
        time(row, "undo_at"),
        row.getString("feed"),
        time(row.getOffsetDateTime("created_at")),
        time(row, "finished_at"));
  }

  static @Nullable String time(Row row, String column) {
    OffsetDateTime time = row.getOffsetDateTime(column);
    return time == null ? null : time(time);
  }

  static String time(OffsetDateTime time) {
    return time.toInstant().truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
