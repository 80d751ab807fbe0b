package dev.sluice.launcher.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The health routes of a node that is no gateway. They answer before it has joined, so they do not
 * use the cluster's Vert.x.
 */
final class HealthServer implements AutoCloseable {
  private final HttpServer server;

  /** Takes why the node is not ready. */
  HealthServer(String host, int port, Supplier<Optional<String>> obstacle) {
    try {
      server = HttpServer.create(new InetSocketAddress(host, port), 0);
    } catch (IOException e) {
      throw new BadSettings(
          "The node cannot tell its health on "
              + host
              + ":"
              + port
              + ": "
              + Causes.of(e)
              + ". Check SLUICE_HOST and SLUICE_HEALTH_PORT.");
    }
    route("live", Optional::empty);
    route("ready", obstacle);
    server.setExecutor(Threads::start);
    server.start();
  }

  private void route(String state, Supplier<Optional<String>> obstacle) {
    server.createContext(
        "/health/" + state,
        exchange -> {
          try (exchange) {
            Optional<String> why = obstacle.get();
            byte[] body =
                Wire.toJson(
                        why.map(message -> Map.of("message", message))
                            .orElse(Map.of("status", state)))
                    .getBytes(UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().add("Content-Type", "application/json; charset=utf-8");
            exchange.sendResponseHeaders(why.isPresent() ? 503 : 200, head ? -1 : body.length);
            if (!head) {
              exchange.getResponseBody().write(body);
            }
          }
        });
  }

  String url() {
    InetSocketAddress bound = server.getAddress();
    return "http://"
        + Greeting.address(
            bound.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), bound.getPort())
                : bound)
        + "/health/ready";
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
