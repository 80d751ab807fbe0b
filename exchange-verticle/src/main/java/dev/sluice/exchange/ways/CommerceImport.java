package dev.sluice.exchange.ways;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.text.CsvLines;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * Adobe Commerce's route to its own importer. It answers 200 whatever happened, so nothing is taken
 * from its answer. It gets only new things, which are read back, and made by an ordinary call if
 * they are missing.
 */
public final class CommerceImport {
  public static final String ROUTE = "V1/import/csv";

  /** Whether an import's store has the route, as far as is known. */
  private static final class Offer {
    private @Nullable Boolean made;

    synchronized boolean made(StoreSession store) {
      if (made == null) {
        made = store.commerce();
      }
      return made;
    }

    synchronized void withdraw() {
      made = false;
    }
  }

  private final StoreSession store;

  private CommerceImport(StoreSession store) {
    this.store = store;
  }

  /** Present if the import's channel allows it, and the store is Adobe Commerce. */
  public static Optional<CommerceImport> of(StoreSession store) {
    return store.channel().allowsModule() && store.shared(Offer.class, Offer::new).made(store)
        ? Optional.of(new CommerceImport(store))
        : Optional.empty();
  }

  /** Takes each row's cells by column. Returns the refusal of a call that may still be running. */
  public Optional<Refusal> add(String entity, List<Map<String, String>> rows) {
    if (rows.isEmpty() || store.halted()) {
      return Optional.empty();
    }
    ObjectNode source =
        Wire.object()
            .put("entity", entity)
            .put("behavior", entity.equals("customer") ? "add_update" : "append")
            .put("validation_strategy", "validation-skip-errors")
            .put("allowed_error_count", Integer.toString(rows.size()))
            .put("csv_data", Base64.getEncoder().encodeToString(csv(rows).getBytes(UTF_8)));
    try {
      store.call(StoreCall.post(ROUTE, Wire.object().set("source", source), StoreCall.Effect.ONCE));
    } catch (Refusal refusal) {
      if (!refusal.answered()) {
        return Optional.of(refusal);
      }
      if (!refusal.mayPass()) {
        store.shared(Offer.class, Offer::new).withdraw();
      }
    } catch (ImportFault lacksTheRight) {
      store.shared(Offer.class, Offer::new).withdraw();
    }
    return Optional.empty();
  }

  /** PHP reads a backslash before a quote as an escape, so a cell with one must go another way. */
  public static boolean carries(Map<String, String> row) {
    return row.values().stream().noneMatch(cell -> cell.contains("\\"));
  }

  private static String csv(List<Map<String, String>> rows) {
    List<String> header = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    return Stream.concat(
            Stream.of(header),
            rows.stream()
                .map(row -> header.stream().map(column -> row.getOrDefault(column, "")).toList()))
        .map(cells -> CsvLines.of(CSVFormat.RFC4180, cells))
        .collect(joining());
  }
}
