package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Timing;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.LimitedToken;
import dev.sluice.shared.staging.Unplaced;
import dev.sluice.shared.text.Names;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The imports themselves: their requests, phases and notes. */
public final class Imports {
  private static final int MOST_WARNINGS = 100;

  /** An import as it is first recorded. */
  public record NewImport(
      String uuid,
      ImportRequest request,
      String requestHash,
      String user,
      @Nullable LimitedToken limits,
      List<String> warnings,
      @Nullable String name) {
    public static final int LONGEST_NAME = 200;

    public NewImport(
        String uuid,
        ImportRequest request,
        String requestHash,
        String user,
        @Nullable LimitedToken limits,
        List<String> warnings) {
      this(uuid, request, requestHash, user, limits, warnings, null);
    }

    /** The name is no part of the request, nor of its hash. One that is too long is cut. */
    public NewImport named(@Nullable String other) {
      return new NewImport(
          uuid,
          request,
          requestHash,
          user,
          limits,
          warnings,
          other == null ? null : StringUtils.abbreviateMiddle(other, "...", LONGEST_NAME));
    }
  }

  /**
   * How far an import has come.
   *
   * @param type with a guessed type resolved, once rows are staged
   * @param cleared whether its checked rows may be written
   * @param awaiting whether it waits for approval
   * @param scheduled whether it was put aside until its start
   * @param early whether that start is still to come
   * @param ends whether it has a timed undo
   */
  public record Progress(
      String type,
      boolean staged,
      boolean light,
      boolean archive,
      int pending,
      int failed,
      @Nullable String error,
      boolean paused,
      boolean cleared,
      boolean awaiting,
      boolean approved,
      boolean scheduled,
      boolean early,
      boolean ends) {
    public boolean halted() {
      return paused || error != null;
    }
  }

  private final Database database;

  Imports(Database database) {
    this.database = database;
  }

  /**
   * Records it for a gateway to run. Returns the request hash that the uuid has, which may be an
   * earlier one's.
   */
  public String create(NewImport created, String gateway, String disk) {
    insert(database.sql, created, gateway, disk);
    return requestHash(created.uuid()).orElseThrow();
  }

  static void insert(Sql sql, NewImport created, String gateway, String disk) {
    ImportOptions options = created.request().options();
    Timing timing = requireNonNullElse(options.overseen().timing(), new Timing(null, null));
    sql.run(
        """
        insert into imports (uuid, request, request_hash, user_id, entity_type, store, priority, warnings, disk, lease_owner, lease_until, mode, undoes, store_address, started_as, start_at, undo_at, title, title_key)
        values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, now() + interval '10 seconds', $11,
          (select uuid from imports where id = $12), (select store_address from imports where id = $12), $13, $14::text::timestamptz, $15::text::timestamptz, $16, $17)
        on conflict (uuid) do nothing
        """,
        created.uuid(),
        Wire.toJson(created.request()),
        created.requestHash(),
        created.user(),
        options.type(),
        options.store(),
        options.priority(),
        created.warnings().stream().map(Sql::text).toArray(String[]::new),
        disk,
        gateway,
        options.overseen().mode().name().toLowerCase(Locale.ROOT),
        options.overseen().undoes(),
        created.limits() == null ? null : Wire.toJson(created.limits()),
        timing.startAt(),
        timing.undoAt(),
        Sql.text(created.name()),
        created.name() == null ? null : Sql.text(Names.key(created.name())));
  }

  public ImportRequest request(long id) {
    return Wire.fromJson(
        database
            .sql
            .one("select request from imports where id = $1", id)
            .orElseThrow()
            .getString(0),
        ImportRequest.class);
  }

  public void amend(ImportRef ref, ImportRequest request) {
    Leases.held(
        database.sql.run(
            "update imports set request = $3 where id = $1 and lease = $2",
            ref.id(),
            ref.lease(),
            Wire.toJson(request)));
  }

  public boolean light(long id) {
    return database.sql.one("select 1 from imports where id = $1 and light", id).isPresent();
  }

  /** Whether its rows have kept their earlier values. */
  public boolean undoable(long id) {
    return database.sql.one("select 1 from imports where id = $1 and undoable", id).isPresent();
  }

  public Optional<String> requestHash(String uuid) {
    return database
        .sql
        .one("select request_hash from imports where uuid = $1", uuid)
        .map(row -> row.getString(0));
  }

  public Progress progress(ImportRef ref) {
    Row row =
        Leases.held(
                database.sql.run(
                    """
        select entity_type, staged, light, archive, total - completed - unchanged - skipped - failed, failed, error, paused,
              cleared, phase = 'awaiting_approval', approved_by is not null,
              phase = 'scheduled', coalesce(start_at > now(), false), undo_at is not null
            from imports where id = $1 and lease = $2 and finished_at is null
        """,
                    ref.id(),
                    ref.lease()))
            .iterator()
            .next();
    return new Progress(
        row.getString(0),
        row.getBoolean(1),
        row.getBoolean(2),
        row.getBoolean(3),
        row.getInteger(4),
        row.getInteger(5),
        row.getString(6),
        row.getBoolean(7),
        row.getBoolean(8),
        row.getBoolean(9),
        row.getBoolean(10),
        row.getBoolean(11),
        row.getBoolean(12),
        row.getBoolean(13));
  }

  /** Returns the address that the import is bound to, which is this one unless it had one. */
  public String bindStore(ImportRef ref, String address) {
    return Leases.held(
            database.sql.run(
                "update imports set store_address = coalesce(store_address, $3) where id = $1 and lease = $2 returning store_address",
                ref.id(),
                ref.lease(),
                address))
        .iterator()
        .next()
        .getString(0);
  }

  /** Moves it to another store of its name. */
  public String rebindStore(ImportRef ref, String address) {
    Leases.held(
        database.sql.run(
            "update imports set store_address = $3 where id = $1 and lease = $2",
            ref.id(),
            ref.lease(),
            address));
    return address;
  }

  /** The note fades unless it is repeated. */
  public void waiting(long id, String why) {
    database.sql.run(
        "update imports set waiting = $2, waiting_until = now() + interval '20 seconds' where id = $1 and finished_at is null",
        id,
        Sql.text(why));
  }

  public void warn(long id, Collection<String> warnings) {
    warn(database.sql, id, warnings);
  }

  static void warn(Sql sql, long id, Collection<String> warnings) {
    for (String warning : warnings) {
      sql.run(
          "update imports set warnings = warnings || $2::text where id = $1 and $2 <> all (warnings) and cardinality(warnings) < $3",
          id,
          Sql.text(warning),
          MOST_WARNINGS);
    }
  }

  public void noteUnplaced(long id, List<Unplaced> values) {
    database.sql.run("update imports set unplaced = $2 where id = $1", id, Wire.toJson(values));
  }

  /** As of the reading of its source. */
  public List<Unplaced> unplaced(long id) {
    return List.of(
        Wire.fromJson(
            database
                .sql
                .one("select coalesce(unplaced, '[]') from imports where id = $1", id)
                .orElseThrow()
                .getString(0),
            Unplaced[].class));
  }

  /** Records why the import stops, so that it stays stopped whoever runs it next. */
  public void stop(ImportRef ref, String error) {
    Leases.held(
        database.sql.run(
            "update imports set error = coalesce(error, $3) where id = $1 and lease = $2",
            ref.id(),
            ref.lease(),
            Sql.text(error)));
  }

  /** Ends the import. Rows that it did not get to are skipped, with the reason. */
  public void finish(ImportRef ref) {
    database.inTransaction(
        sql -> {
          Row state =
              Leases.held(
                      sql.run(
                          "select total - completed - unchanged - skipped - failed, error from imports where id = $1 and lease = $2 for no key update",
                          ref.id(),
                          ref.lease()))
                  .iterator()
                  .next();
          if (state.getInteger(0) > 0 && state.getString(1) == null) {
            throw new HandedBack("Rows have been sent again.");
          }
          int skipped =
              state.getInteger(0) == 0
                  ? 0
                  : sql.run(
                          """
          update import_rows set status = $4, message = case when changes is null then 'The import stopped before this row. '
            else 'The import stopped when only some of this row''s changes were made. ' end || $3
          where id between $1 and $2 and status = 0
          """,
                          RowIds.of(ref.id(), 0),
                          RowIds.last(ref.id()),
                          state.getString(1),
                          RowIds.UNREACHED)
                      .rowCount();
          sql.run("delete from staged_batches where import_id = $1", ref.id());
          sql.run("delete from permits where import_id = $1", ref.id());
          sql.run(
              "update imports set skipped = skipped + $2, phase = case when cancelled then 'cancelled' else 'finished' end, paused = false, finished_at = now(), report_due = true, waiting = null, lease_owner = null where id = $1",
              ref.id(),
              skipped);
          Timetable.ended(sql, ref.id());
        });
  }
}
