package dev.sluice.exchange.doctor;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.sale.Indexes;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.Diagnosis;
import java.util.List;
import java.util.function.Function;

/** Reports the indexers' modes and backlog, and whether cron runs them. */
record IndexCheck(Function<StoreCall, JsonNode> store, StoreSchema schema) {
  private static final String INDEXERS = "indexers";

  List<Diagnosis.Finding> examine() {
    return Indexes.read(store, schema, 0)
        .map(IndexCheck::findings)
        .orElse(
            List.of(
                new Diagnosis.Finding(
                    INDEXERS,
                    Diagnosis.Level.OK,
                    "Only Sluice's Magento module can tell their modes and backlog, and whether cron runs. See for yourself with bin/magento indexer:status.")));
  }

  static List<Diagnosis.Finding> findings(Indexes indexes) {
    String onSave = indexes.names(indexer -> !indexer.scheduled());
    String scheduled = indexes.names(Indexes.Indexer::scheduled);
    String invalid = indexes.names(indexer -> !indexer.valid());
    String backlog =
        indexes.indexers().stream()
            .filter(indexer -> indexer.backlog() > 0)
            .map(indexer -> indexer.id() + " " + indexer.backlog())
            .collect(joining(", "));
    return List.of(
        new Diagnosis.Finding(
            INDEXERS,
            invalid.isEmpty() ? Diagnosis.Level.OK : Diagnosis.Level.WARNING,
            (onSave.isEmpty()
                    ? "All are on \"Update by Schedule\"."
                    : scheduled.isEmpty()
                        ? "All are on \"Update on Save\", so imports wait for them."
                        : "On \"Update on Save\": "
                            + onSave
                            + ". On \"Update by Schedule\": "
                            + scheduled
                            + ".")
                + (backlog.isEmpty() ? " None has a backlog." : " Backlog: " + backlog + ".")
                + (invalid.isEmpty()
                    ? ""
                    : " Some must be rebuilt: bin/magento indexer:reindex " + invalid)),
        new Diagnosis.Finding(
            "cron",
            indexes.cronRuns() ? Diagnosis.Level.OK : Diagnosis.Level.WARNING,
            indexes.cronRuns()
                ? "It runs the indexers."
                : (indexes.cronMinutes() == null
                        ? "It has no record of running the indexers"
                        : "It last ran the indexers " + indexes.cronMinutes() + " minutes ago")
                    + (scheduled.isEmpty() ? "" : ", so shoppers do not see what imports change")
                    + ". Set it up: bin/magento cron:install"));
  }
}
