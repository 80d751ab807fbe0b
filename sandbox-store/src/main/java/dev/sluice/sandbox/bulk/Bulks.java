package dev.sluice.sandbox.bulk;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.InputLimits;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Route;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Sha256;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Takes bulks in, and reports on them. */
public final class Bulks {
  private final Map<String, Bulk> byUuid = new LinkedHashMap<>();
  private final QueueConsumer consumer;
  private final InputLimits limits;

  public Bulks(QueueConsumer consumer, InputLimits limits) {
    this.consumer = consumer;
    this.limits = limits;
  }

  public void addTo(Routes routes) {
    routes
        .service(
            "Magento_Logging::system_magento_logging_bulk_operations",
            "AsynchronousOperations\\Api\\BulkStatusInterface")
        .get("bulk", request -> search(Criteria.required(request)))
        .get("bulk/:bulkUuid/status", request -> named(request).json(Operation::summary))
        .get("bulk/:bulkUuid/detailed-status", request -> named(request).json(Operation::details))
        .get(
            "bulk/:bulkUuid/operation-status/:status",
            request -> {
              int status = request.number("status");
              return operations(request.text("bulkUuid"))
                  .filter(operation -> operation.status() == status)
                  .count();
            });
  }

  /** Queues the items, or none of them if one has a wrong type. */
  public JsonObject accept(Route route, int storeId, JsonArray items) {
    var bulk =
        new Bulk(UUID.randomUUID().toString(), route, storeId, Columns.now(), new ArrayList<>());
    var receipts = new JsonArray();
    for (Object item : items) {
      JsonObject sent = item instanceof JsonObject object ? object : new JsonObject();
      int id = receipts.size();
      bulk.operations()
          .add(
              new Operation(
                  bulk,
                  id,
                  sent,
                  Request.direct(
                      storeId,
                      variables(route, sent),
                      Map.of(),
                      route.shape().read(sent, limits))));
      receipts.add(
          JsonObject.of(
              "id", id, "data_hash", Sha256.of(sent.toBuffer().getBytes()), "status", "accepted"));
    }
    byUuid.put(bulk.uuid(), bulk);
    consumer.enqueue(bulk.operations());
    return JsonObject.of("bulk_uuid", bulk.uuid(), "request_items", receipts, "errors", false);
  }

  private Bulk named(Request request) {
    Bulk bulk = byUuid.get(request.text("bulkUuid"));
    if (bulk == null) {
      throw Refusal.named(
          404,
          "Bulk uuid %bulkUuid not exist",
          JsonObject.of("bulkUuid", request.text("bulkUuid")));
    }
    return bulk;
  }

  private Stream<Operation> operations(String uuid) {
    return Stream.ofNullable(byUuid.get(uuid)).flatMap(bulk -> bulk.operations().stream());
  }

  private JsonObject search(Criteria criteria) {
    return criteria.answer(
        criteria.keys("bulk_uuid").orElseGet(byUuid::keySet).stream().flatMap(this::operations),
        Operation::field,
        Operation::listed);
  }

  /** An item holds what a direct call has in its path. A save needs none of it. */
  private static Map<String, String> variables(Route route, JsonObject sent) {
    var variables = new HashMap<String, String>();
    for (String name : route.variables()) {
      Object value = sent.getValue(name, sent.getValue(Shape.snake(name)));
      if (value == null && !route.service().endsWith("::save")) {
        throw Refusal.required(name);
      }
      variables.put(name, value == null ? "" : Scalars.text(value));
    }
    return variables;
  }
}
