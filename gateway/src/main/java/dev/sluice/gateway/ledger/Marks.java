package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;

/** What writers have noted of each unit in each store. */
final class Marks {
  private record Stored(Map<String, String> marks) {}

  private Marks() {}

  static Map<String, Map<String, String>> load(Sql sql, String address, Collection<String> units) {
    return sql
        .run(
            "select unit, marks from marks where address = $1 and unit = any ($2)",
            address,
            units.toArray(String[]::new))
        .stream()
        .collect(
            Collectors.toMap(
                row -> row.getString(0),
                row -> Wire.fromJson(row.getString(1), Stored.class).marks()));
  }

  static void save(Sql sql, String address, Map<String, Map<String, String>> byUnit) {
    if (byUnit.isEmpty()) {
      return;
    }
    sql.run(
        "insert into marks select $1, * from unnest($2::text[], $3::text[]) on conflict (address, unit) do update set marks = excluded.marks",
        address,
        byUnit.keySet().toArray(String[]::new),
        byUnit.values().stream()
            .map(marks -> Wire.toJson(new Stored(marks)))
            .toArray(String[]::new));
  }
}
