package dev.sluice.gateway.ledger;

import dev.sluice.shared.applying.KeptValue;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.StringUtils;

/** The values that were edited in a store, and that imports with keepEdits have left alone. */
public final class KeptValues {
  private static final int PAGE = 1000;

  private final Database database;

  KeptValues(Database database) {
    this.database = database;
  }

  /** Those of some products, after a SKU. With no SKUs, of any. */
  public List<KeptValue> page(String address, List<String> skus, String after, int products) {
    return Marks.kept(database.sql, address, skus, Names.key(after), products).values().stream()
        .flatMap(marks -> KeptValue.among(marks).stream())
        .toList();
  }

  /**
   * Lets values follow the file again, and returns how many. With no SKUs or no fields, it takes
   * all.
   */
  public int release(String address, List<String> skus, List<String> fields) {
    AtomicInteger released = new AtomicInteger();
    for (String after = ""; after != null; ) {
      String from = after;
      after =
          database
              .<Optional<String>>transaction(
                  sql -> {
                    Map<String, Map<String, String>> units =
                        Marks.kept(sql, address, skus, from, PAGE);
                    for (Map<String, String> marks : units.values()) {
                      for (KeptValue value : KeptValue.among(marks)) {
                        if (fields.isEmpty()
                            || fields.stream().anyMatch(field -> names(field, value))) {
                          value.release(marks);
                          released.incrementAndGet();
                        }
                      }
                    }
                    Marks.save(sql, address, units);
                    return units.keySet().stream().reduce((earlier, last) -> last);
                  })
              .orElse(null);
    }
    return released.get();
  }

  /** The name tier_price stands for every tier. */
  private static boolean names(String field, KeptValue value) {
    return field.equalsIgnoreCase(value.field())
        || ProductColumns.of(Names.column(field))
            .equals(StringUtils.substringBefore(value.field(), " ("));
  }
}
