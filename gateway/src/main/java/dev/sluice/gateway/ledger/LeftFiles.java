package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.toMap;

import dev.sluice.shared.extension.Shelf;
import java.util.Collection;
import java.util.Map;

/** The files that feeds have dealt with, and have left in their folders. */
public final class LeftFiles {
  private final Database database;

  LeftFiles(Database database) {
    this.database = database;
  }

  public void add(String feed, Shelf.File file) {
    database.sql.run(
        "insert into left_files values ($1, $2, $3, $4) on conflict (feed, name) do update set size = $3, modified = $4, left_at = now()",
        feed,
        file.name(),
        file.size(),
        file.modified());
  }

  /** By name. */
  public Map<String, Shelf.File> of(String feed) {
    return database
        .sql
        .list(
            row -> new Shelf.File(row.getString(0), row.getLong(1), row.getLong(2)),
            "select name, size, modified from left_files where feed = $1",
            feed)
        .stream()
        .collect(toMap(Shelf.File::name, file -> file));
  }

  /**
   * Only after a long time, since a folder may show a part of its files for a while, and the rest
   * must not be imported again.
   */
  public void forgetGone(String feed, Collection<String> gone) {
    database.sql.run(
        "delete from left_files where feed = $1 and name = any ($2) and left_at < now() - interval '1 year'",
        feed,
        gone.toArray(String[]::new));
  }
}
