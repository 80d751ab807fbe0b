package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.applying.KeptValue;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.Terms;
import dev.sluice.shared.text.Names;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What writers have noted of each unit in each store. */
final class Marks {
  private record Stored(Map<String, String> marks) {}

  private Marks() {}

  static Map<String, Map<String, String>> load(Sql sql, String address, Collection<String> units) {
    return read(
        sql.run(
            "select unit, marks from marks where address = $1 and unit = any ($2)",
            address,
            units.toArray(String[]::new)));
  }

  /**
   * Those with kept values, in the order of their units. With no SKUs, any. They stay locked until
   * the transaction ends.
   */
  static Map<String, Map<String, String>> kept(
      Sql sql, String address, List<String> skus, String after, int most) {
    return read(
        sql.run(
            "select unit, marks from marks where address = $1 and kept and unit > $2 and (cardinality($3::text[]) = 0 or unit = any ($3)) order by unit limit $4 for update",
            address,
            after,
            skus.stream().map(Names::key).toArray(String[]::new),
            most));
  }

  /**
   * Of some units, those that were configurables when Sluice last saw them in an import's store.
   */
  static Set<String> configurables(Sql sql, long importId, List<String> units) {
    return Set.copyOf(
        sql.list(
            row -> row.getString(0),
            "select unit from marks where address = (select store_address from imports where id = $1) and unit = any ($2) and strpos(marks, $3) > 0",
            importId,
            units.toArray(String[]::new),
            Wire.toJson(Terms.Parent.MARK) + ":"));
  }

  /** The same for a batch's marks. A value that was released while the batch was out stays so. */
  static void saveAfterBatch(Sql sql, String address, Map<String, Map<String, String>> byUnit) {
    Map<String, Map<String, String>> all = new HashMap<>(byUnit);
    String[] keeping =
        all.keySet().stream()
            .filter(unit -> KeptValue.any(requireNonNull(all.get(unit))))
            .toArray(String[]::new);
    if (keeping.length > 0) {
      read(sql.run(
              "select unit, marks from marks where address = $1 and unit = any ($2) order by unit for update",
              address,
              keeping))
          .forEach(
              (unit, stored) -> {
                Map<String, String> marks = new HashMap<>(requireNonNull(all.get(unit)));
                KeptValue.among(marks).stream()
                    .filter(value -> value.releasedIn(stored))
                    .forEach(value -> value.release(marks));
                all.put(unit, marks);
              });
    }
    save(sql, address, all);
  }

  static void save(Sql sql, String address, Map<String, Map<String, String>> byUnit) {
    if (byUnit.isEmpty()) {
      return;
    }
    sql.run(
        """
        insert into marks (address, unit, marks, kept) select $1, * from unnest($2::text[], $3::text[], $4::boolean[])
        on conflict (address, unit) do update set marks = excluded.marks, kept = excluded.kept
        """,
        address,
        byUnit.keySet().toArray(String[]::new),
        byUnit.values().stream()
            .map(marks -> Wire.toJson(new Stored(marks)))
            .toArray(String[]::new),
        byUnit.values().stream().map(KeptValue::any).toArray(Boolean[]::new));
  }

  private static Map<String, Map<String, String>> read(RowSet<Row> rows) {
    Map<String, Map<String, String>> byUnit = new LinkedHashMap<>();
    rows.forEach(
        row -> byUnit.put(row.getString(0), Wire.fromJson(row.getString(1), Stored.class).marks()));
    return byUnit;
  }
}
