package dev.sluice.sandbox.bulk;

import static java.util.Objects.requireNonNull;

import dev.sluice.sandbox.rest.FatalError;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One item of a bulk, and what became of it. */
final class Operation {
  private static final int COMPLETE = 1;
  private static final int FAILED = 3;
  private static final int OPEN = 4;

  private final Bulk bulk;
  private final int id;
  private int status = OPEN;
  private @Nullable JsonObject sent;
  private @Nullable Request request;
  private @Nullable String message;
  private @Nullable String result;

  Operation(Bulk bulk, int id, JsonObject sent, Request request) {
    this.bulk = bulk;
    this.id = id;
    this.sent = sent;
    this.request = request;
  }

  int status() {
    return status;
  }

  /** Runs the operation. After a {@link FatalError} it is still open. */
  void run(int consumerRun, int newestAttribute) {
    Request queued = requireNonNull(request);
    try {
      Object answer =
          bulk.route()
              .action()
              .apply(
                  new Request(
                      queued.storeId(),
                      queued.variables(),
                      Map.of(),
                      queued.body(),
                      consumerRun,
                      newestAttribute,
                      false));
      result = Json.encode(answer);
      message = "Service execution success " + bulk.route().service();
      status = COMPLETE;
      sent = null;
    } catch (Refusal refusal) {
      message = refusal.sentence();
      status = FAILED;
    }
    request = null;
  }

  JsonObject summary() {
    return JsonObject.of(
        "id",
        id,
        "status",
        status,
        "result_message",
        message,
        "error_code",
        status == FAILED ? 0 : null);
  }

  JsonObject details() {
    return summary()
        .put("bulk_uuid", bulk.uuid())
        .put("topic_name", bulk.route().topic())
        .put("serialized_data", serializedData())
        .put("result_serialized_data", result);
  }

  JsonObject listed() {
    return details().put("extension_attributes", JsonObject.of("start_time", bulk.startTime()));
  }

  @Nullable Object field(String name) {
    return switch (name) {
      case "bulk_uuid" -> bulk.uuid();
      case "topic_name" -> bulk.route().topic();
      case "start_time" -> bulk.startTime();
      case "serialized_data" -> serializedData();
      case "operation_key" -> id;
      default -> summary().getValue(name);
    };
  }

  /** The item as it was sent. Magento clears it once the operation has succeeded. */
  private @Nullable String serializedData() {
    return sent == null
        ? null
        : JsonObject.of(
                "entity_id",
                null,
                "entity_link",
                "",
                "meta_information",
                sent.encode(),
                "store_id",
                String.valueOf(bulk.storeId()))
            .encode();
  }
}
