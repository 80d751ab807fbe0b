package dev.sluice.converter.rows;

import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.staging.LookupTable;
import dev.sluice.shared.text.Names;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The tables of an import's lookup rules. Each is fetched on first use. */
public final class Tables {
  private final Function<TableSpec, LookupTable> fetch;
  private final Map<TableSpec, Names<Map.Entry<String, String>>> fetched =
      new ConcurrentHashMap<>();

  public Tables(Function<TableSpec, LookupTable> fetch) {
    this.fetch = fetch;
  }

  Optional<String> find(TableSpec table, String value) {
    return fetched
        .computeIfAbsent(
            table, first -> Names.of(fetch.apply(table).pairs().entrySet(), Map.Entry::getKey))
        .find(value)
        .map(Map.Entry::getValue);
  }
}
