package dev.sluice.exchange.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import java.util.Optional;

/**
 * An operation that only reads. Once it has run, a consumer has taken all that was queued before
 * it.
 */
record Probe(StoreClient client, JsonNode accepted) {
  /** Empty if the store did not take it. */
  static Optional<Probe> send(StoreClient client) {
    ArrayNode body = Wire.array();
    body.addObject().putArray("skus").add("sluice-probe");
    try {
      return Optional.of(
          new Probe(
              client,
              client.call(
                  StoreCall.post(
                      "async/bulk/V1/products/base-prices-information",
                      body,
                      StoreCall.Effect.READS))));
    } catch (Refusal refusal) {
      return Optional.empty();
    }
  }

  boolean ran() {
    return BulkQueue.status(client, accepted)
        .valueStream()
        .anyMatch(operation -> operation.path("status").asInt() != BulkQueue.OPEN);
  }

  /** How many operations the store has finished. It grows while any consumer is at work. */
  static int finished(StoreClient client) {
    return new Search(client::call, "V1/bulk", "id")
        .count(new Search.Filter("status", "neq", Integer.toString(BulkQueue.OPEN)));
  }
}
