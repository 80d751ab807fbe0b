package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Wire;
import java.util.Locale;
import java.util.Map;

/** Tells of the nodes and their health. */
final class ClusterResource {
  private final Bus bus;
  private final Ledger ledger;
  private final Metrics metrics;
  private final Feeds feeds;

  ClusterResource(Bus bus, Ledger ledger, Scheduler scheduler, Feeds feeds) {
    this.feeds = feeds;
    this.bus = bus;
    this.ledger = ledger;
    this.metrics = new Metrics(bus, ledger.statuses(), scheduler);
  }

  Object nodes(ApiCall call) {
    ObjectNode answer = Wire.object();
    ArrayNode nodes = answer.putArray("nodes");
    for (Heartbeat node : bus.directory().nodes()) {
      ObjectNode json =
          nodes
              .addObject()
              .put("id", node.id())
              .put("state", node.state().name().toLowerCase(Locale.ROOT))
              .put("batches_done", node.batchesDone())
              .put("calls_in_progress", node.serving().size())
              .put("heap_bytes", node.heapBytes());
      node.roles().stream().sorted().map(Role::toString).forEach(json.putArray("roles")::add);
      node.stores().keySet().stream()
          .filter(call.caller()::reaches)
          .sorted()
          .forEach(json.putArray("stores")::add);
    }
    return answer;
  }

  Object metrics(ApiCall call) {
    return Routes.Download.of(
        "text/plain; version=0.0.4; charset=utf-8",
        metrics.scrape()
            + StoreMetrics.scrape(
                call.caller(), bus.directory().nodes(), ledger, feeds.catalog().all()));
  }

  Object live(ApiCall call) {
    return Map.of("status", "live");
  }

  Object ready(ApiCall call) {
    if (bus.presence().state() != Heartbeat.State.UP) {
      throw new ApiError(503, "The node is stopping.");
    }
    ledger.database().check();
    return Map.of("status", "ready");
  }
}
