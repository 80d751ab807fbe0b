package dev.sluice.gateway.ledger;

import io.vertx.sqlclient.Row;
import java.util.Map;

/**
 * The rows that went by single saves where a quicker way was wanted, and the import's warning of
 * them.
 */
final class SingleSaves {
  private SingleSaves() {}

  /**
   * Takes each row's reason and remedy, by its number. A row counts once, however many saves it
   * took.
   */
  static void add(Sql sql, long importId, Map<Integer, String> reasons) {
    if (reasons.isEmpty()) {
      return;
    }
    // The lock lets the count see the rows of a batch that ended at the same time.
    sql.run("select from imports where id = $1 for no key update", importId);
    sql.run(
        "insert into single_saves select $1, * from unnest($2::int[], $3::text[]) on conflict do nothing",
        importId,
        reasons.keySet().toArray(Integer[]::new),
        reasons.values().stream().map(Sql::text).toArray(String[]::new));
    Row commonest =
        sql.one(
                "select reason, (sum(count(*)) over ())::int from single_saves where import_id = $1 group by reason order by count(*) desc, reason limit 1",
                importId)
            .orElseThrow();
    int rows = commonest.getInteger(1);
    sql.run(
        "update imports set single_saves = $2 where id = $1",
        importId,
        rows
            + (rows == 1 ? " row" : " rows")
            + " went by single saves, of which a store does only a few a second. The commonest reason: "
            + commonest.getString(0));
  }
}
