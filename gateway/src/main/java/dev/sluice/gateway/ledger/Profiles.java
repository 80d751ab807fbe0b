package dev.sluice.gateway.ledger;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Saved set-ups, with their earlier versions. */
public final class Profiles {
  private static final String VERSIONS =
      "select name, v.version, settings, secrets, paused, saved_by, saved_at from profiles p join profile_versions v on v.profile = p.name where ";
  private static final String CURRENT = VERSIONS + "v.version = p.version";

  /**
   * One version of a profile.
   *
   * @param settings with a placeholder for each secret
   * @param secrets those of the current version, sealed
   */
  public record Profile(
      String name,
      int version,
      ObjectNode settings,
      @Nullable String secrets,
      boolean paused,
      String savedBy,
      String savedAt) {
    public boolean isFeed() {
      return settings.has("source");
    }
  }

  /** Tells whether a feed has changed, without its settings being read. */
  public record Stamp(String name, int version, String savedAt, boolean paused) {}

  /**
   * A version to save.
   *
   * @param after the version that it was made from; 0 for a new profile
   * @param feed present if it has a source
   * @param rescheduled whether its times are others than before
   */
  public record Draft(
      String name,
      int after,
      ObjectNode settings,
      @Nullable String secrets,
      String user,
      Optional<FeedStates.Identity> feed,
      boolean rescheduled) {}

  private final Database database;

  Profiles(Database database) {
    this.database = database;
  }

  public List<Profile> all() {
    return database.sql.list(Profiles::read, CURRENT + " order by name");
  }

  public Optional<Profile> find(String name) {
    return database.sql.one(CURRENT + " and name = $1", name).map(Profiles::read);
  }

  /** Newest first. */
  public List<Profile> versions(String name, int before, int size) {
    return database.sql.list(
        Profiles::read,
        VERSIONS + "name = $1 and v.version < $2 order by v.version desc limit $3",
        name,
        before,
        size);
  }

  public List<Stamp> feeds() {
    return database.sql.list(
        row ->
            new Stamp(
                row.getString(0),
                row.getInteger(1),
                Statuses.time(row.getOffsetDateTime(2)),
                row.getBoolean(3)),
        "select name, p.version, saved_at, paused from profiles p join profile_versions v on v.profile = name and v.version = p.version where is_feed order by name");
  }

  /** Returns false, and saves nothing, if someone else was first. */
  public boolean save(Draft draft) {
    return database.transaction(
        sql -> {
          boolean wasFeed =
              sql.one("select from profiles where name = $1 and is_feed for update", draft.name())
                  .isPresent();
          if (sql.run(
                      draft.after() == 0
                          ? "insert into profiles (name, version, is_feed, secrets) values ($1, $2 + 1, $3, $4) on conflict do nothing"
                          : "update profiles set version = $2 + 1, is_feed = $3, paused = paused and $3, secrets = $4 where name = $1 and version = $2",
                      draft.name(),
                      draft.after(),
                      draft.feed().isPresent(),
                      draft.secrets())
                  .rowCount()
              == 0) {
            return false;
          }
          sql.run(
              "insert into profile_versions values ($1, $2, $3, $4)",
              draft.name(),
              draft.after() + 1,
              Wire.toJson(draft.settings()),
              draft.user());
          if (wasFeed != draft.feed().isPresent()) {
            FeedStates.reset(sql, draft.name());
          }
          draft
              .feed()
              .ifPresent(
                  feed -> {
                    FeedStates.interrupt(sql, draft.name(), draft.rescheduled());
                    FeedStates.register(sql, feed);
                  });
          return true;
        });
  }

  /** Times that pass during a pause are not made up for. */
  public void pause(String name, boolean paused) {
    database.inTransaction(
        sql -> {
          if (sql.run(
                      "update profiles set paused = $2 where name = $1 and is_feed and paused <> $2",
                      name,
                      paused)
                  .rowCount()
              > 0) {
            FeedStates.interrupt(sql, name, true);
          }
        });
  }

  public void delete(String name) {
    database.inTransaction(
        sql ->
            sql.one("delete from profiles where name = $1 returning is_feed", name)
                .filter(row -> row.getBoolean(0))
                .ifPresent(feed -> FeedStates.reset(sql, name)));
  }

  private static Profile read(Row row) {
    return new Profile(
        row.getString("name"),
        row.getInteger("version"),
        Wire.fromJson(row.getString("settings"), ObjectNode.class),
        row.getString("secrets"),
        row.getBoolean("paused"),
        row.getString("saved_by"),
        Statuses.time(row.getOffsetDateTime("saved_at")));
  }
}
