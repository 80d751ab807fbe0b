package dev.sluice.exchange;

import dev.sluice.exchange.client.MagentoClient;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Channels;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.HashMap;
import java.util.Map;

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
    Map<String, MagentoClient> clients = new HashMap<>();
    settings
        .stores()
        .forEach(
            (name, store) ->
                clients.put(name, new MagentoClient(vertx, store, settings.callsAtOnce())));
    Exchange exchange = new Exchange(node, clients);
    bus.serve(Channels.DESCRIBE, exchange::describe);
    bus.serve(Channels.APPLY, exchange::apply);
    bus.serve(Channels.EXAMINE, exchange::examine);
    bus.serve(Channels.EXPORT, exchange::export);
    // More batches than calls, so that the store is not idle while a batch is compared or recorded.
    bus.presence()
        .reach(settings.stores(), settings.callsAtOnce() + (settings.callsAtOnce() + 1) / 2);
    return bus.offer(Role.EXCHANGE);
  }
}
