package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which gateway runs which import. A lease's number grows with each takeover, and fences the run
 * before.
 */
public final class Leases {
  /** An import that this gateway has taken. */
  public record Leased(
      ImportRef ref, String uuid, ImportRequest request, @Nullable String storeAddress) {}

  private final Database database;

  Leases(Database database) {
    this.database = database;
  }

  /**
   * Takes this gateway's own imports that are not running, and if asked, those whose lease has run
   * out. A scheduled import waits for its start, and then for the timed undos on its store, so that
   * one sale ends before the next begins. A feed's import waits for that feed's earlier ones, also
   * for one whose rows were sent again.
   */
  public List<Leased> take(String gateway, Set<Long> running, boolean orphans, int most) {
    return database.sql.list(
        row ->
            new Leased(
                new ImportRef(
                    row.getLong("id"),
                    gateway,
                    row.getLong("lease"),
                    row.getString("store"),
                    row.getString("disk")),
                row.getString("uuid"),
                Wire.fromJson(row.getString("request"), ImportRequest.class),
                row.getString("store_address")),
        """
        with free as materialized (
          select id from imports
          where finished_at is null and id <> all ($2) and (lease_owner = $1 or ($3 and lease_until < now()))
            and (error is not null or not exists (select from imports earlier where earlier.id = imports.follows and earlier.finished_at is null
              and not (earlier.timed and (earlier.paused or earlier.phase = 'scheduled'))))
            and (error is not null or not exists (select from imports earlier join feeds on feeds.name = earlier.feed and feeds.created_at <= earlier.created_at
              where earlier.feed = imports.feed and earlier.id < imports.id and earlier.finished_at is null))
            and not ((paused or phase = 'awaiting_approval') and staged and error is null and not exists (select from batches where import_id = imports.id))
          and (phase <> 'scheduled' or error is not null or (start_at <= now() and not ($3 and not timed and (
              exists (select from imports sale where sale.undo_at <= imports.start_at and not sale.taken_back and sale.store_address = imports.store_address)
              or exists (select from imports undo where undo.finished_at is null and undo.timed and not undo.paused and undo.phase <> 'scheduled' and undo.store_address = imports.store_address)
              or exists (select from imports sooner where sooner.finished_at is null and sooner.start_at < imports.start_at and not sooner.timed
                and not sooner.paused and sooner.phase <> 'awaiting_approval' and sooner.store_address = imports.store_address)))))
          order by priority desc, id limit $4 for no key update skip locked)
        update imports set lease_owner = $1, lease = lease + 1, lease_until = now() + interval '10 seconds'
        from free where imports.id = free.id returning imports.id, lease, uuid, request, store, store_address, disk
        """,
        gateway,
        running.toArray(Long[]::new),
        orphans,
        most);
  }

  /** Returns the ids of those that are still this gateway's. */
  public Set<Long> renew(String gateway, Set<Long> running) {
    return Set.copyOf(
        database.sql.list(
            row -> row.getLong(0),
            "update imports set lease_until = now() + interval '10 seconds' where id = any ($2) and lease_owner = $1 returning id",
            gateway,
            running.toArray(Long[]::new)));
  }

  /** Lets another gateway take over at once. */
  public void giveUp(String gateway) {
    database.sql.run(
        "update imports set lease_owner = null, lease = lease + 1, lease_until = now() where finished_at is null and lease_owner = $1",
        gateway);
  }

  /** Takes the result of a statement that names the lease. */
  static RowSet<Row> held(RowSet<Row> result) {
    if (result.rowCount() == 0) {
      throw new HandedBack("This work has ended, or has gone to another node.");
    }
    return result;
  }
}
