package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Shelf;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What feeds' runs have brought, and the imports of it. */
public final class Deliveries {

  /** Something that a run brings. With no import, its file is only put away. */
  public record Brought(
      Imports.@Nullable NewImport created,
      @Nullable String hash,
      @Nullable String state,
      Shelf.@Nullable File file,
      boolean missing,
      boolean partial) {}

  /** A delivery in the ledger. */
  public record Stored(
      long id,
      @Nullable Long importId,
      @Nullable String hash,
      @Nullable String state,
      Shelf.@Nullable File file,
      String disk,
      boolean missing,
      boolean partial,
      boolean settled) {}

  /**
   * What a delivery's end means for its feed.
   *
   * @param seen whether the same content is passed over from now on
   * @param keepsState whether the earlier state stands if it is not, as a watermark does
   * @param good whether it counts as a good run
   * @param next an import that follows from it
   */
  public record Verdict(boolean seen, boolean keepsState, boolean good, @Nullable Brought next) {}

  /** The gateway that makes an import, and its data folder. */
  public record Maker(String gateway, String disk) {}

  private final Database database;

  Deliveries(Database database) {
    this.database = database;
  }

  /**
   * Ends a run's fetching. Its imports run one after another.
   *
   * @param confirmed whether the source was found as it was, which is a good run if the last import
   *     was
   */
  public void record(
      FeedStates.Lease lease,
      List<Brought> all,
      @Nullable String note,
      boolean confirmed,
      Maker maker) {
    database.inTransaction(
        sql -> {
          FeedStates.hold(sql, lease);
          sql.run("delete from deliveries where feed = $1 and settled", lease.feed());
          all.forEach(brought -> add(sql, lease.feed(), brought, maker));
          sql.run(
              """
    update feeds set due = false, ran_at = now(), note = $2, faulted = false, retries = 0, retry_at = null,
      good_at = case when $3 and sound then now() else good_at end, told_stale = told_stale and not ($3 and sound)
    where name = $1
    """,
              lease.feed(),
              note,
              confirmed);
        });
  }

  /** Those of the last run, in order. */
  public List<Stored> of(String feed) {
    return database.sql.list(
        row ->
            new Stored(
                row.getLong("id"),
                row.getLong("import_id"),
                row.getString("hash"),
                row.getString("state"),
                row.getString("file") == null
                    ? null
                    : Wire.fromJson(row.getString("file"), Shelf.File.class),
                row.getString("disk"),
                row.getBoolean("missing"),
                row.getBoolean("partial"),
                row.getBoolean("settled")),
        "select * from deliveries where feed = $1 order by id",
        feed);
  }

  /** Whether an import's source may have had more than it gave. */
  public boolean partial(long importId) {
    return database
        .sql
        .one("select from deliveries where import_id = $1 and partial", importId)
        .isPresent();
  }

  public void settle(FeedStates.Lease lease, Stored delivery, Verdict verdict, Maker maker) {
    database.inTransaction(
        sql -> {
          FeedStates.hold(sql, lease);
          sql.run("update deliveries set settled = true where id = $1", delivery.id());
          if (delivery.missing() && !verdict.seen()) {
            // The feed's next run looks for the missing products again, even if it brings the same.
            sql.run("update feeds set hash = null, state = null where name = $1", lease.feed());
          } else if (delivery.hash() != null) {
            // Content that did not land whole may have overwritten a part of the one before, which
            // is then no longer in the store.
            sql.run(
                "update feeds set hash = case when $2 then d.hash end, state = case when $2 then d.state when $3 then feeds.state end from deliveries d where d.id = $1 and name = d.feed",
                delivery.id(),
                verdict.seen(),
                verdict.keepsState());
          }
          if (delivery.importId() != null && !delivery.missing()) {
            sql.run(
                "update feeds set sound = $2, good_at = case when $2 then now() else good_at end, told_stale = told_stale and not $2 where name = $1",
                lease.feed(),
                verdict.good());
          }
          if (verdict.good() && !delivery.missing()) {
            // A run from a watermark shows only that the source has at least so many rows.
            sql.run(
                "update feeds set full_rows = greatest(total, case when $3 then full_rows end) from imports where name = $1 and id = $2",
                lease.feed(),
                delivery.importId(),
                verdict.keepsState());
          }
          if (verdict.next() != null) {
            add(sql, lease.feed(), verdict.next(), maker);
          }
        });
  }

  private static void add(Sql sql, String feed, Brought brought, Maker maker) {
    Long id = brought.created() == null ? null : insert(sql, feed, brought.created(), maker);
    sql.run(
        "insert into deliveries (feed, import_id, hash, state, file, missing, disk, partial) values ($1, $2, $3, $4, $5, $6, $7, $8)",
        feed,
        id,
        brought.hash(),
        brought.state(),
        brought.file() == null ? null : Wire.toJson(brought.file()),
        brought.missing(),
        maker.disk(),
        brought.partial());
  }

  /**
   * Returns the id of a feed's new import, which starts once the feed's earlier ones have ended.
   */
  static long insert(Sql sql, String feed, Imports.NewImport created, Maker maker) {
    Imports.insert(sql, created, maker.gateway(), maker.disk());
    return sql.one(
            "update imports set feed = $2, follows = (select max(import_id) from deliveries where feed = $2) where uuid = $1 returning id",
            created.uuid(),
            feed)
        .orElseThrow()
        .getLong(0);
  }
}
