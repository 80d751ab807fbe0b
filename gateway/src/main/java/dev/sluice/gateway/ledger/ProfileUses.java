package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import java.util.List;
import java.util.Optional;

/** Which imports and which files' headers each profile was used for. */
public final class ProfileUses {
  private static final int HEADERS_A_PROFILE = 10;
  private static final String LATEST =
      " on conflict (profile, md5(header)) do update set used_at = excluded.used_at where profile_headers.used_at < excluded.used_at";

  /** A profile, and the header of a file that it was used for. */
  public record Use(String profile, List<String> header) {}

  private final Database database;

  ProfileUses(Database database) {
    this.database = database;
  }

  public void addImport(String profile, String uuid) {
    database.sql.run(
        "insert into profile_imports select id, p.name from imports, profiles p where uuid = $2 and p.name = $1 on conflict (import_id) do update set profile = $1, noted = false where profile_imports.profile <> $1",
        profile,
        uuid);
  }

  public void addHeader(String profile, List<String> header) {
    database.sql.run(
        "insert into profile_headers select name, $2, now() from profiles where name = $1" + LATEST,
        profile,
        Wire.toJson(header));
  }

  /** The profile that started an import, or that is its feed. */
  public Optional<String> ofImport(long id) {
    return database
        .sql
        .one(
            "select profile from profile_imports where import_id = $1 union all select p.name from imports join profiles p on p.name = feed and is_feed where id = $1",
            id)
        .map(row -> row.getString(0));
  }

  /** Latest first. */
  public List<Use> all() {
    noteHeaders();
    return database.sql.list(
        row -> new Use(row.getString(0), List.of(Wire.fromJson(row.getString(1), String[].class))),
        "select profile, header from profile_headers order by used_at desc");
  }

  /** Copies the headers of the imports that have been read since the last time. */
  public void noteHeaders() {
    int added =
        database
            .sql
            .run(
                """
            with started as (
              update profile_imports set noted = true from imports i
              where not noted and i.id = import_id and (staged or finished_at is not null)
              returning profile, header, created_at),
            fetched as (
              select p.name, header, created_at from profiles p join deliveries d on d.feed = p.name join imports i on i.id = import_id
              where is_feed and staged and not missing)
            insert into profile_headers
            select profile, header, max(created_at) from (table started union all table fetched) used
            where header <> '[]' group by 1, 2
            """
                    + LATEST)
            .rowCount();
    if (added > 0) {
      database.sql.run(
          "delete from profile_headers old where $1 <= (select count(*) from profile_headers where profile = old.profile and used_at > old.used_at)",
          HEADERS_A_PROFILE);
    }
  }
}
