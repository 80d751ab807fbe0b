package dev.sluice.gateway.ledger;

import dev.sluice.shared.extension.Shelf;
import java.util.List;
import java.util.Optional;

/** The files that feeds have put away. */
public final class ShelvedFiles {

  /** A file, with the time at which it was put away. */
  public record Shelved(Shelf.Area area, Shelf.File file) {}

  private final Database database;

  ShelvedFiles(Database database) {
    this.database = database;
  }

  public void add(String feed, Shelf.Area area, String name, long size) {
    database.sql.run(
        "insert into shelved values ($1, $2, $3, $4) on conflict (feed, area, name) do update set size = $4, shelved_at = now()",
        feed,
        area.name(),
        name,
        size);
  }

  /** Those that are at least so many days old, newest first. */
  public List<Shelved> of(String feed, int days) {
    return database.sql.list(
        row ->
            new Shelved(
                Shelf.Area.valueOf(row.getString("area")),
                new Shelf.File(
                    row.getString("name"),
                    row.getLong("size"),
                    row.getOffsetDateTime("shelved_at").toInstant().toEpochMilli())),
        "select * from shelved where feed = $1 and shelved_at <= now() - $2 * interval '1 day' order by shelved_at desc",
        feed,
        (double) days);
  }

  public void replace(String feed, Shelved old, Shelf.File file) {
    database.sql.run(
        "update shelved set name = $4, size = $5 where feed = $1 and area = $2 and name = $3",
        feed,
        old.area().name(),
        old.file().name(),
        file.name(),
        file.size());
  }

  public void remove(String feed, Shelf.Area area, String name) {
    database.sql.run(
        "delete from shelved where feed = $1 and area = $2 and name = $3", feed, area.name(), name);
  }

  /** The store of the feed that last put such a file away, also if that feed is no more. */
  public Optional<Owner> owner(Shelf.Area area, String name, List<String> exceptFeeds) {
    // A feed's reach is its store and two more words.
    return database
        .sql
        .one(
            "select regexp_replace(reach, ' [^ ]* [^ ]*$', '') from shelved s join feeds f on f.name = feed where area = $1 and s.name = $2 and feed <> all ($3) order by shelved_at desc limit 1",
            area.name(),
            Sql.text(name),
            exceptFeeds.toArray(String[]::new))
        .map(row -> Owner.ofStore(row.getString(0)));
  }
}
