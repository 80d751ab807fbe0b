package dev.sluice.retrieval;

import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.web.AddressPolicy;
import dev.sluice.shared.web.Downloader;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/** Streams sources and images to the nodes that read them. */
public final class RetrievalVerticle extends VerticleBase {
  private final NodeContext node;

  public RetrievalVerticle(NodeContext node) {
    this.node = node;
  }

  @Override
  public Future<?> start() {
    Downloader downloader = new Downloader(vertx, new AddressPolicy(node.settings()));
    Retriever retriever = new Retriever(node, downloader);
    node.bus()
        .serve(
            Channels.RETRIEVE,
            retrieval -> {
              node.bus().streams().send(retriever.open(retrieval), retrieval.inbox());
              node.bus().presence().countBatch();
              return true;
            });
    return node.bus().offer(Role.RETRIEVAL);
  }
}
