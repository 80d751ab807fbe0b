package dev.sluice.gateway.http;

import dev.sluice.gateway.ledger.Ledger;
import java.util.Map;
import dev.sluice.shared.settings.NodeContext;
import io.vertx.ext.web.Router;
import dev.sluice.gateway.running.Scheduler;
import io.vertx.core.Vertx;

/** Joins the routes to the classes that answer them. */
public final class Api {
  private Api() {}

  public static Router router(Vertx vertx, NodeContext node, Ledger ledger, Scheduler scheduler, String token) {
    Tokens tokens = new Tokens(token);
    ImportsResource imports = new ImportsResource(node, ledger, scheduler);
    RowsResource rows = new RowsResource(ledger);
    SourcesResource sources = new SourcesResource(ledger);
    ClusterResource cluster = new ClusterResource(node.bus(), ledger, scheduler);
    Router router = Router.router(vertx);
    new StatusBridge(vertx, ledger.statuses(), tokens, node.settings().http().allowedOrigins()).mount(router);
    new Routes(router, tokens, node).bind(Map.of(
        "startImport", imports::start, "getImport", imports::status, "listRows", rows::list, "listFailures", rows::causes, "uploadSource", sources::upload,
        "getCluster", cluster::nodes, "getMetrics", cluster::metrics, "getReadiness", cluster::ready));
    return router;
  }
}
