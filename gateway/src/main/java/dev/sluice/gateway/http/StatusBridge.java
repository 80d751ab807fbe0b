package dev.sluice.gateway.http;

import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Sessions;
import dev.sluice.gateway.ledger.Statuses;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Threads;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.sockjs.SockJSHandler;
import io.vertx.ext.web.handler.sockjs.SockJSHandlerOptions;
import io.vertx.ext.web.handler.sockjs.SockJSSocket;
import io.vertx.ext.web.handler.sockjs.Transport;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Live status, in the protocol of Vert.x's event-bus bridge. Statuses come from the ledger, so any
 * gateway serves any import. Nothing here touches the bus, so no inner address can be reached.
 */
final class StatusBridge {
  /** Slightly more than a fifth of a second, so that no second holds six messages. */
  private static final Duration TICK = Duration.ofMillis(220);

  private static final Duration LOOK_BACK = Duration.ofSeconds(10);
  private static final int MOST_CLIENTS = 2000;
  private static final Logger LOG = LoggerFactory.getLogger(StatusBridge.class);

  private final Vertx vertx;
  private final Statuses statuses;
  private final Sessions sessions;
  private final Tokens tokens;
  private final List<String> allowedOrigins;
  private final Set<BridgeClient> clients = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean polling = new AtomicBoolean();

  StatusBridge(
      Vertx vertx,
      Statuses statuses,
      Sessions sessions,
      Tokens tokens,
      List<String> allowedOrigins) {
    this.vertx = vertx;
    this.statuses = statuses;
    this.sessions = sessions;
    this.tokens = tokens;
    this.allowedOrigins = allowedOrigins;
  }

  void mount(Router router) {
    // The frame transports load a script from the internet, and JSONP ignores origins.
    SockJSHandlerOptions options =
        new SockJSHandlerOptions()
            .setInsertJSESSIONID(false)
            .addDisabledTransport(Transport.HTML_FILE.toString())
            .addDisabledTransport(Transport.JSON_P.toString());
    for (String path : List.of("/eventbus/*", "/rest/eventbus/*")) {
      // A handshake may say Content-Length: 0, and cannot be answered once its body is read.
      router
          .post(path)
          .handler(
              io.vertx.ext.web.handler.BodyHandler.create(false)
                  .setBodyLimit(BridgeClient.LONGEST_FRAME));
      router.route(path).handler(this::checkOrigin);
      router
          .route(path)
          .subRouter(SockJSHandler.create(vertx, options).socketHandler(this::connect));
    }
  }

  /**
   * A program sends no origin. A browser's must be this gateway's own, or one that the settings
   * allow.
   */
  private void checkOrigin(RoutingContext context) {
    String origin = context.request().getHeader("Origin");
    if (origin == null
        || StringUtils.substringAfter(origin, "://")
            .equalsIgnoreCase(context.request().getHeader("Host"))
        || allowedOrigins.stream().anyMatch(origin::equalsIgnoreCase)) {
      context.next();
    } else {
      Routes.fail(
          context.response(),
          new ApiError(403, "This origin is not allowed. Add it to SLUICE_ALLOWED_ORIGINS."));
    }
  }

  private void connect(SockJSSocket socket) {
    if (clients.size() >= MOST_CLIENTS) {
      socket.close();
      return;
    }
    BridgeClient client = new BridgeClient(socket, vertx.getOrCreateContext(), tokens, this::poll);
    clients.add(client);
    socket.closeHandler(closed -> clients.remove(client));
    vertx.setTimer(BridgeClient.TIME_TO_REGISTER.toMillis(), late -> client.closeIfAnonymous());
  }

  /** One thread asks the ledger for all clients, for as long as there are any. */
  private void poll() {
    if (!polling.compareAndSet(false, true)) {
      return;
    }
    Threads.start(
        () -> {
          for (Instant since = Instant.now(); !clients.isEmpty(); Threads.pause(TICK)) {
            try {
              Instant now = Instant.now();
              publish(Duration.between(since, now).plus(LOOK_BACK));
              since = now;
            } catch (RuntimeException e) {
              LOG.debug("Live status waits for the ledger", e);
            }
          }
          polling.set(false);
          if (!clients.isEmpty()) {
            poll();
          }
        });
  }

  private void publish(Duration lookBack) {
    Map<BridgeClient, Set<String>> owed =
        clients.stream().collect(Collectors.toMap(client -> client, BridgeClient::owed));
    Map<String, ImportStatus> current = new LinkedHashMap<>();
    statuses
        .of(owed.values().stream().flatMap(Set::stream).collect(toSet()))
        .forEach(status -> current.put(status.uuid(), status));
    statuses.recent(lookBack).forEach(status -> current.put(status.uuid(), status));
    List<BridgeClient.Update> updates =
        current.values().stream()
            .sorted(Comparator.comparingLong(ImportStatus::id))
            .map(BridgeClient.Update::new)
            .toList();
    // After the statuses were read, so that none is newer than the right to see it.
    Set<String> proofs =
        owed.keySet().stream().flatMap(client -> client.proofs().stream()).collect(toSet());
    Map<String, Caller> holding = sessions.holding(proofs);
    owed.forEach(
        (client, asked) -> {
          client.review(proofs, holding);
          client.offer(updates, asked);
        });
  }
}
