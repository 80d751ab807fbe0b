package dev.sluice.exchange;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.settings.NodeContext;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/** Writes batches to the stores that this node has settings for. */
public final class ExchangeVerticle extends VerticleBase {
  private final NodeContext node;

  public ExchangeVerticle(NodeContext node) {
    this.node = node;
  }

  @Override
  public Future<?> start() {
    Bus bus = node.bus();
    StoreConnections connections = new StoreConnections(node);
    Exchange exchange = new Exchange(node, connections);
    bus.serve(Channels.DESCRIBE, exchange::describe);
    bus.serve(Channels.FIND, exchange::find);
    bus.serve(Channels.APPLY, exchange::apply);
    bus.serve(Channels.EXAMINE, store -> exchange.examine(connections.named(store)));
    bus.serve(Channels.EXAMINE_TYPED, store -> exchange.examine(connections.open(store)));
    bus.serve(Channels.EXPLAIN, exchange::explain);
    bus.serve(Channels.EXPORT, exchange::export);
    bus.serve(Channels.REFRESH_STORES, connections::refresh);
    return bus.offer(Role.EXCHANGE);
  }
}
