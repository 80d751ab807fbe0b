package dev.sluice.sandbox;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import org.jspecify.annotations.Nullable;

/** Runs one store on one event loop, so that its state needs no locks. */
final class StoreVerticle extends VerticleBase {
  private final SandboxOptions options;
  private volatile String url = "";
  private volatile @Nullable SandboxStore store;

  StoreVerticle(SandboxOptions options) {
    this.options = options;
  }

  @Override
  public Future<?> start() {
    return vertx
        .executeBlocking(() -> new Installation(context, options, () -> url))
        .compose(this::listen);
  }

  SandboxStore store() {
    return requireNonNull(store);
  }

  private Future<?> listen(Installation installation) {
    var log = new CallLog();
    var faults = new Faults(installation);
    faults.latencyMs(options.latencyMs());
    Router router = Router.router(vertx);
    router
        .route()
        .handler(BodyHandler.create(false).setBodyLimit(-1))
        .handler(
            new Host(
                context,
                new Dispatcher(installation),
                new Storefront(installation.gallery, installation.commerce::edition),
                faults,
                log));
    // The host limits the request line itself, so that it can log the call and send a page.
    var http =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setMaxInitialLineLength(Integer.MAX_VALUE);
    return vertx
        .createHttpServer(http)
        .requestHandler(router)
        .listen(options.port(), "127.0.0.1")
        .map(
            server -> {
              url = "http://127.0.0.1:" + server.actualPort();
              store =
                  new SandboxStore(
                      url, installation, faults, log, () -> vertx.undeploy(deploymentID()));
              return server;
            });
  }
}
