package dev.sluice.gateway.ledger;

import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.function.Consumer;

/** The SKUs that full feeds have brought. */
public final class FeedSkus {
  private static final int PAGE = 5000;

  /**
   * A SKU that has gone missing from its feed, or has come back. The source is empty but for stock.
   */
  public record Moved(String sku, String source, boolean back) {}

  private final Database database;

  FeedSkus(Database database) {
    this.database = database;
  }

  /**
   * Adds those of an import's rows that landed.
   *
   * @param ownSay the JSON path at which an item says itself whether the product is on sale; such a
   *     one needs no putting back
   */
  public void learn(String feed, long importId, List<String> ownSay, boolean bySource) {
    database.sql.run(
        """
    with brought as (
      select unit, case when $5 then item::json ->> 'source' else '' end as source, min(key) as sku, bool_or(item::json #> $4 is not null) as says
      from import_rows where id between $2 and $3 and status in (2, 3) group by 1, 2),
    added as (insert into feed_skus select $1, unit, source, sku, false, $2::bigint >> 32 from brought on conflict do nothing)
    update feed_skus s set gone = false from brought b
    where s.feed = $1 and s.unit = b.unit and s.source = b.source and b.says and s.gone
    """,
        feed,
        RowIds.of(importId, 0),
        RowIds.last(importId),
        ownSay.toArray(String[]::new),
        bySource);
  }

  /**
   * Whether each of an import's rows shows which SKU it is for. One with shifted cells or no key
   * may be any.
   */
  public boolean allNamed(long importId) {
    return database
        .sql
        .one(
            """
            select 1 from imports where id = $3 and (waived_bad_rows or exists (
              select from import_rows r where r.id between $1 and $2 and (error_code is not null or waived) and (error_code = 'bad_row' or unit = '')))
            """,
            RowIds.of(importId, 0),
            RowIds.last(importId),
            importId)
        .isEmpty();
  }

  /** How many SKUs the feed had on sale before an import. */
  public int count(String feed, long importId) {
    return database
        .sql
        .one(
            "select count(distinct unit)::int from feed_skus where feed = $1 and not gone and since <> $2",
            feed,
            importId)
        .orElseThrow()
        .getInteger(0);
  }

  /** Returns whether there were any. */
  public boolean forEachMoved(String feed, long importId, Consumer<Moved> action) {
    boolean any = false;
    for (List<String> after = List.of("", ""); ; ) {
      List<Row> rows =
          database.sql.list(
              row -> row,
              """
    select * from feed_skus s where feed = $1 and (unit, source) > ($3, $4)
      and gone = coalesce((select true from import_rows where import_id = $2 and unit = s.unit and (not s.gone or status in (2, 3))
                  and (s.source = '' or item is null or item::json ->> 'source' = s.source) limit 1),
                  (select not s.gone from import_rows where import_id = $2 and family = s.unit and (status = 5 or waived) limit 1),
                  false)
              order by unit, source limit $5
    """,
              feed,
              importId,
              after.get(0),
              after.get(1),
              PAGE);
      if (rows.isEmpty()) {
        return any;
      }
      any = true;
      for (Row row : rows) {
        action.accept(
            new Moved(row.getString("sku"), row.getString("source"), row.getBoolean("gone")));
        after = List.of(row.getString("unit"), row.getString("source"));
      }
    }
  }

  /**
   * Takes the import of the moved SKUs, whose last cell is 1 for one that is back. A missing one
   * that was off sale already is forgotten, so that it is never put on sale.
   */
  public void follow(String feed, long importId) {
    database.sql.run(
        """
    with moved as (
      select unit, coalesce(item::json ->> 'source', '') as source, bool_or(status = 2) as written, bool_or(cells::json ->> -1 = '1') as back
      from import_rows where id between $2 and $3 and status in (2, 3, 4) group by 1, 2),
    forgotten as (delete from feed_skus s using moved m where s.feed = $1 and s.unit = m.unit and s.source = m.source and not m.written and not m.back)
    update feed_skus s set gone = not m.back from moved m where s.feed = $1 and s.unit = m.unit and s.source = m.source and (m.written or m.back)
    """,
        feed,
        RowIds.of(importId, 0),
        RowIds.last(importId));
  }
}
