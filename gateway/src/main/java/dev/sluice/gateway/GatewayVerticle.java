package dev.sluice.gateway;

import dev.sluice.gateway.access.FileAccess;
import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.http.Api;
import dev.sluice.gateway.http.Listener;
import dev.sluice.gateway.http.SignIn;
import dev.sluice.gateway.ledger.Database;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.reports.Postman;
import dev.sluice.gateway.reports.Reports;
import dev.sluice.gateway.request.Presets;
import dev.sluice.gateway.running.Chores;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.gateway.stores.Handout;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.ext.web.Router;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/** Takes HTTP requests, runs the imports, and keeps the ledger. */
public final class GatewayVerticle extends VerticleBase {
  private final NodeContext node;
  private final Ledger ledger;
  private final SignIn signIn;
  private final Scheduler scheduler;
  private final boolean adopts;
  private final Handout handout;
  private final Feeds feeds;
  private final Postman postman;
  private final Listener listener;
  private final Chores chores = new Chores();
  private final Settings.Token reader =
      new Settings.Token("data folder", UUID.randomUUID().toString(), true, List.of());
  private int port;
  private int loopbackPort;

  /**
   * One that does not adopt runs only the imports that are sent to it, and keeps no schedule.
   * Blocks, and throws {@link BadSettings}.
   */
  public GatewayVerticle(NodeContext node, Database database, String token, boolean adopts) {
    this.node = node;
    this.ledger = new Ledger(database);
    this.signIn = SignIn.forToken(token);
    this.scheduler = new Scheduler(node.bus(), ledger, adopts);
    this.adopts = adopts;
    this.listener = new Listener(node.bus().vertx(), node.settings().http());
    // Before the feeds are read, which may name these stores.
    this.handout = new Handout(node.bus(), ledger.stores());
    Reports reports = new Reports(node, ledger);
    this.feeds = new Feeds(node, ledger, scheduler, reports);
    this.postman = new Postman(node, ledger, reports, token);
  }

  @Override
  public Future<?> start() {
    Router router = Api.router(vertx, node, ledger, scheduler, feeds, handout, signIn, reader);
    return listener
        .listen(router)
        .compose(
            actual -> {
              port = actual;
              return adopts ? listener.listenOnLoopback(router) : Future.succeededFuture(actual);
            })
        .compose(
            actual -> {
              loopbackPort = actual;
              new FileAccess(node, ledger, feeds.catalog()).serve();
              scheduler.start(new Presets(node));
              startChores();
              return node.bus().offer(Role.GATEWAY);
            });
  }

  private void startChores() {
    feeds.start(chores, adopts);
    chores.every(Duration.ofSeconds(1), handout::round);
    chores.every(Duration.ofMillis(500), postman::round);
    chores.every(Duration.ofMinutes(1), ledger.profileUses()::noteHeaders);
    if (node.settings().http().tls() != null) {
      chores.every(Duration.ofSeconds(5), listener::renewCertificate);
    }
    int days = node.settings().unattended().retentionDays();
    if (adopts && days > 0) {
      chores.whileAny(Duration.ofSeconds(10), () -> ledger.pruning().step(days));
    }
  }

  /** The console's path, with a code that signs in. */
  public String signInPath() {
    return "/#/sign-in/" + signIn.code();
  }

  public int port() {
    return port;
  }

  /** Where it speaks plain HTTP on 127.0.0.1, whatever its settings say. */
  public int loopbackPort() {
    return loopbackPort;
  }

  /** A token that may read everything, until this gateway stops. */
  public String readingToken() {
    return reader.secret();
  }

  /**
   * Blocks while the batches that are out come in, and then lets other gateways take its imports.
   */
  public void handOver(Duration grace) {
    chores.stop();
    scheduler.stop(grace);
    postman.finish(grace);
  }
}
