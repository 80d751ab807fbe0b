package dev.sluice.gateway.ledger;

import dev.sluice.shared.text.Names;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds imports and keys by a part of a key. */
public final class KeyLists {
  private static final int MOST_KEYS = 50;

  /** A row that was matched by a code, and failed, has that code as its key and no unit. */
  private static final String SEARCHED =
      "(unit || case when lower(key) = unit then '' else ' ' || lower(key) end)";

  private static final String OF_IMPORT =
      "r.id between imports.id << 32 and (imports.id << 32) + 2147483647";

  private final Database database;

  KeyLists(Database database) {
    this.database = database;
  }

  /** The spellings that a unit may have of a part: with and without its accents. */
  static String @Nullable [] spellings(@Nullable String part) {
    return part == null ? null : new String[] {Names.key(part), part.toLowerCase(Locale.ROOT)};
  }

  /** SQL for whether a row's key has a part, whose spellings are in a parameter. */
  static String rowHas(String parameter) {
    return has(SEARCHED, parameter);
  }

  /** The same for any row of an import. */
  static String importHas(String parameter) {
    return """
        case when listed then exists (select from key_lists where import_id = imports.id and %s)
          else exists (select from import_rows r where %s and %s) end
        """
        .formatted(has("keys", parameter), OF_IMPORT, rowHas(parameter));
  }

  private static String has(String text, String parameter) {
    return "(strpos(%1$s, (%2$s::text[])[1]) > 0 or ((%2$s)[2] <> (%2$s)[1] and strpos(%1$s, (%2$s)[2]) > 0))"
        .formatted(text, parameter);
  }

  /** Lists the keys of one import that has ended. Returns whether there was one. */
  public boolean listNext() {
    return database.transaction(
        sql -> {
          Optional<Long> next =
              sql.one(
                      "update imports set listed = true where id = (select id from imports where not listed and finished_at is not null order by id desc limit 1 for no key update skip locked) returning id")
                  .map(row -> row.getLong(0));
          next.ifPresent(
              id -> {
                sql.run("delete from key_lists where import_id = $1", id);
                sql.run(
                    """
            insert into key_lists select $1, number, listed.* from generate_series(0, (select total from imports where id = $1) / 1000) number
            cross join lateral (
              select coalesce(string_agg(%s, E'\\n'), ''),
                string_agg(translate(unit, E'\\t\\n', '  ') || E'\\t' || translate(key, E'\\t\\n', '  '), E'\\n') filter (where changes is not null)
              from import_rows where id between $2::bigint + number * 1000 and $2::bigint + number * 1000 + 999) listed
            """
                        .formatted(SEARCHED),
                    id,
                    RowIds.of(id, 0));
              });
          return next.isPresent();
        });
  }

  /** Up to 50 keys that imports have changed, from the newest imports. No stores are all stores. */
  public List<String> changed(String part, List<String> stores) {
    Map<String, String> found = new TreeMap<>();
    for (long from = Long.MAX_VALUE; found.size() < MOST_KEYS; ) {
      int wanted = MOST_KEYS - found.size();
      List<Row> rows =
          database.sql.list(
              row -> row,
              """
          select imports.id, unit, key from imports cross join lateral (
            select split_part(line, E'\\t', 1) as unit, split_part(line, E'\\t', 2) as key
            from (select changed from key_lists where listed and import_id = imports.id and %s offset 0) lists, unnest(string_to_array(changed, E'\\n')) line
            union all select unit, key from import_rows r where not listed and %s and changes is not null offset 0) keys
          where imports.id <= $2 and wrote and (cardinality($3::text[]) = 0 or store = any ($3)) and %s and unit <> all ($4::text[])
          order by imports.id desc limit $5
          """
                  .formatted(has("changed", "$1"), OF_IMPORT, has("unit", "$1")),
              spellings(part),
              from,
              stores.toArray(String[]::new),
              found.keySet().toArray(String[]::new),
              wanted);
      rows.forEach(row -> found.putIfAbsent(row.getString(1), row.getString(2)));
      if (rows.size() < wanted) {
        break;
      }
      from = rows.get(rows.size() - 1).getLong(0);
    }
    return List.copyOf(found.values());
  }
}
