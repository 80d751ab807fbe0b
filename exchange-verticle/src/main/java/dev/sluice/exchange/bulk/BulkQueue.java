package dev.sluice.exchange.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.Halves;
import dev.sluice.exchange.client.Refusals;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.applying.Ticket;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one batch's operations through the Bulk API, and returns only when none of them can still
 * run. Each carries the batch's mark, which the store keeps and ignores. By it they are found again
 * when the answer to their request, or the node that sent it, is lost.
 */
public final class BulkQueue {
  static final int COMPLETE = 1;
  static final int RETRIABLE = 2;
  static final int OPEN = 4;

  private final StoreClient client;
  private final String mark;

  public BulkQueue(StoreClient client) {
    this.client = client;
    Ticket ticket = client.ticket();
    this.mark = "sluice-" + ticket.ref().disk() + "-" + ticket.batch() + "-batch";
  }

  /** One result for each item, in their order. */
  List<StoreSession.SaveResult> run(StoreCall target, List<ObjectNode> items) {
    ArrayNode body = Wire.array();
    items.forEach(item -> body.addObject().put("sluice", mark).setAll(item));
    JsonNode accepted;
    try {
      accepted =
          client.call(
              new StoreCall(
                  target.method(),
                  target.scope(),
                  target.route(),
                  Map.of(),
                  body,
                  StoreCall.Effect.ONCE));
    } catch (Refusal refusal) {
      if (refusal.kind() == Refusal.Kind.NOT_FOUND) {
        throw new ImportFault(
            "The store has no Bulk API: "
                + refusal.reason()
                + " Set the import's channel to rest.");
      }
      if (refusal.mayPass()) {
        awaitStrays();
      } else if (items.size() > 1) {
        // One item of a wrong type refuses the whole request, and nothing is queued.
        return Halves.of(items).stream().flatMap(half -> run(target, half).stream()).toList();
      }
      return Collections.nCopies(items.size(), new StoreSession.SaveResult(true, refusal));
    }
    Map<Integer, JsonNode> operations = new HashMap<>();
    new QueueWatch(client)
        .awaitClosed(
            () -> {
              status(client, accepted)
                  .forEach(operation -> operations.put(operation.path("id").asInt(), operation));
              return (int)
                  operations.values().stream()
                      .filter(operation -> operation.path("status").asInt() == OPEN)
                      .count();
            });
    return IntStream.range(0, items.size())
        .mapToObj(
            i ->
                new StoreSession.SaveResult(
                    true, refusal(operations.get(i), accepted.path("request_items").path(i))))
        .toList();
  }

  /** Waits for this batch's operations whose bulk is not known. */
  public void awaitStrays() {
    Search open = new Search(client::call, "V1/bulk", "id");
    // A request that is still being read shows no operations yet.
    Threads.pause(client.settings().queueWait().dividedBy(5));
    new QueueWatch(client)
        .awaitClosed(
            () ->
                open.count(
                    new Search.Filter("status", "eq", Integer.toString(OPEN)),
                    new Search.Filter("serialized_data", "like", "%" + mark + "%")));
  }

  static JsonNode status(StoreClient client, JsonNode accepted) {
    return client
        .call(
            StoreCall.get(
                "V1/bulk/" + StoreCall.encode(accepted.path("bulk_uuid").asText()) + "/status"))
        .path("operations_list");
  }

  private static @Nullable Refusal refusal(@Nullable JsonNode operation, JsonNode request) {
    if (operation == null) {
      return new Refusal(
          Refusal.Kind.PASSING,
          request.path("error_message").asText("The store did not queue the operation."));
    }
    String message = operation.path("result_message").asText("The store gave no reason.");
    return switch (operation.path("status").asInt()) {
      case COMPLETE -> null;
      case OPEN ->
          new Refusal(
              Refusal.Kind.PASSING,
              "Its operation stayed open, though the store's queue went past it.");
      case RETRIABLE -> new Refusal(Refusal.Kind.PASSING, message);
      default -> Refusals.ofOperation(message);
    };
  }
}
