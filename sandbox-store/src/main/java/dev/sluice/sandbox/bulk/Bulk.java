package dev.sluice.sandbox.bulk;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Route;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;

/** The operations of one request to the Bulk API. */
record Bulk(String uuid, Route route, int storeId, String startTime, List<Operation> operations) {
  JsonObject json(Function<Operation, JsonObject> show) {
    return JsonObject.of(
        "operations_list",
        Members.array(operations.stream().map(show)),
        "user_type",
        2,
        "bulk_id",
        uuid,
        "description",
        "Topic " + route.topic(),
        "start_time",
        startTime,
        "user_id",
        1,
        "operation_count",
        operations.size());
  }
}
