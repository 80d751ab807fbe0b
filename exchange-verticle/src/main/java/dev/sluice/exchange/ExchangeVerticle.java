package dev.sluice.exchange;

import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.client.StoreConnection;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.settings.StoreSettings;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Writes batches to the stores that this node has settings for. */
public final class ExchangeVerticle extends VerticleBase {
  private final NodeContext node;

  public ExchangeVerticle(NodeContext node) {
    this.node = node;
  }

  @Override
  public Future<?> start() {
    Bus bus = node.bus();
    Settings settings = node.settings();
    Map<String, StoreConnection> connections = new HashMap<>();
    settings
        .stores()
        .forEach(
            (name, store) ->
                connections.put(name, new StoreConnection(vertx, store, settings.callsAtOnce())));
    Exchange exchange = new Exchange(node, connections);
    bus.serve(Channels.DESCRIBE, exchange::describe);
    bus.serve(Channels.FIND, exchange::find);
    bus.serve(Channels.APPLY, exchange::apply);
    bus.serve(Channels.EXAMINE, exchange::examine);
    bus.serve(Channels.EXPLAIN, exchange::explain);
    bus.serve(Channels.EXPORT, exchange::export);
    // More batches than calls, so that the store is not idle while a batch is compared or recorded.
    bus.presence()
        .reach(
            byStore(StoreSettings::address),
            byStore(StoreSettings::guards),
            settings.callsAtOnce() + (settings.callsAtOnce() + 1) / 2);
    return bus.offer(Role.EXCHANGE);
  }

  private <T> Map<String, T> byStore(Function<StoreSettings, T> part) {
    return node.settings().stores().entrySet().stream()
        .collect(toMap(Map.Entry::getKey, store -> part.apply(store.getValue())));
  }
}
