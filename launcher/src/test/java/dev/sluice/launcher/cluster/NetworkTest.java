package dev.sluice.launcher.cluster;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Network;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.sandbox.SandboxStore;
import dev.sluice.shared.bus.Threads;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Nodes on hosts of their own, which know each other by name. */
class NetworkTest {
  private static final int PRODUCTS = 20_000;

  private final Deque<Sluice> nodes = new ArrayDeque<>();
  private Network network;
  private io.vertx.core.net.NetServer door;
  @TempDir Path folder;

  @RegisterExtension
  final AfterTestExecutionCallback logs =
      context ->
          context
              .getExecutionException()
              .ifPresent(
                  failure ->
                      nodes.forEach(node -> System.err.println("---\n" + node.out() + node.err())));

  @BeforeEach
  void makeNetwork() {
    network = new Network();
  }

  @AfterEach
  void stop() {
    nodes.forEach(Sluice::close);
    if (network != null) {
      network.close();
    }
  }

  private Sluice start(int host, String data, String... arguments) {
    nodes.push(
        new Sluice(
            folder.resolve(data),
            network.add(host),
            List.of("-Djdk.net.hosts.file=" + folder.resolve("hosts")),
            Map.of(
                "SLUICE_CLUSTER_HOST",
                network.address(host),
                "SLUICE_HOST",
                network.address(host),
                "SLUICE_HEALTH_PORT",
                "8081",
                "SLUICE_TRUSTED_NETWORK",
                "true",
                "SLUICE_TOKEN",
                "secret",
                "SLUICE_STORE_URL",
                "http://" + network.address(1) + ":" + door.actualPort(),
                "SLUICE_STORE_USER",
                SandboxStore.USER,
                "SLUICE_STORE_PASSWORD",
                SandboxStore.PASSWORD),
            arguments));
    return nodes.element();
  }

  private void name(int... hosts) throws IOException {
    Files.writeString(
        folder.resolve("hosts"),
        IntStream.of(hosts)
            .mapToObj(host -> network.address(host) + " sluice\n")
            .collect(joining("", "127.0.0.1 localhost\n", "")));
  }

  private static void awaitNodes(Http api, int count) {
    await()
        .atMost(Import.PATIENCE)
        .until(() -> api.get("/V1/cluster").ok().path("nodes").size() == count);
  }

  private static Import prices(Http api, int price) {
    return Import.start(
        api,
        IntStream.rangeClosed(1, PRODUCTS)
            .mapToObj(i -> "SKU-" + i + "," + price + "\n")
            .collect(joining("", "sku,price\n", "")),
        "");
  }

  @Test
  void workersJoinByNameComeBackAfterAPartitionAndFollowTheNameToAnotherAddress()
      throws IOException {
    Vertx vertx = Vertx.vertx();
    try (Shop shop = new Shop(SandboxOptions.defaults().products(PRODUCTS))) {
      door = Threads.await(forward(vertx, URI.create(shop.store().url()).getPort()));
      name();
      Sluice first =
          start(11, "first", "worker", "--join", "sluice:5701")
              .says("The name sluice is not known");
      Sluice gateway = start(10, "gateway", "serve", "--roles", "gateway");
      // No host has the first of these addresses.
      name(9, 10);
      Sluice second = start(12, "second", "worker", "--join", "sluice:5701");
      Http api = new Http(gateway.url(), "secret");
      first.ready();
      second.ready();

      shop.faults().latencyMs(150);
      Import running = prices(api, 11).until(status -> status.at("/counts/completed").asInt() > 0);
      network.connect(11, false);
      network.connect(12, false);
      running.waitingFor("role exchange");
      first.says("Waiting for a gateway. The node at sluice:5701");
      second.says("Waiting for a gateway. The node at sluice:5701");
      shop.faults().latencyMs(0);
      network.connect(11, true);
      network.connect(12, true);
      running.endsWith(PRODUCTS + " completed");
      awaitNodes(api, 3);

      gateway.close();
      network.connect(10, false);
      name(13);
      Http moved = new Http(start(13, "gateway", "serve", "--roles", "gateway").url(), "secret");
      awaitNodes(moved, 3);
      prices(moved, 12).endsWith(PRODUCTS + " completed");
      assertThat(shop.search("/products", "sku", "SKU-%"))
          .hasSize(PRODUCTS)
          .allMatch(product -> product.path("price").asInt() == 12);
      assertThat(List.of(first.health().status(), second.health().status())).containsOnly(200);
    } finally {
      Threads.await(vertx.close());
    }
  }

  /** The sandbox store listens on loopback alone. */
  private Future<io.vertx.core.net.NetServer> forward(Vertx vertx, int port) {
    io.vertx.core.net.NetClient client = vertx.createNetClient();
    return vertx
        .createNetServer()
        .connectHandler(
            outer -> {
              outer.pause();
              client
                  .connect(port, "127.0.0.1")
                  .onSuccess(
                      inner -> {
                        outer.pipeTo(inner);
                        inner.pipeTo(outer);
                      });
            })
        .listen(0, network.address(1));
  }
}
