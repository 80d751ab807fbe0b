package dev.sluice.launcher.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.ClusterTest;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.Hold;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class NodeFaultTest extends ClusterTest {
  @Test
  void aKilledWorkersQueuedOperationsAreAwaitedAndNotSentAgain() throws Exception {
    cluster.add("gateway", "gateway");
    cluster.add("first", WORKER);
    shop.faults().stopConsumer();
    Import running =
        Import.start(
                cluster.api("gateway"),
                catalogue("K", 40),
                "'channel':'bulk','imagesFileDir':'" + files.url("/") + "'")
            .waitingFor("consumer");
    cluster.add("second", WORKER);
    cluster.awaitMembers("gateway", 3);
    cluster.node("first").kill();
    await()
        .atMost(Import.PATIENCE)
        .until(() -> cluster.node("gateway").err().contains("comes back from node"));
    shop.faults().startConsumer();
    running.endsWith("40 completed");
    assertThat(shop.writes()).containsOnlyOnce("POST /rest/all/async/bulk/V1/products");
    assertThat(running.row(2).path("changes").findValuesAsText("field")).contains("sku", "price");
    assertCatalogue("K", 40);
  }

  @Test
  void theOnlyGatewayIsKilledAndGoesOnFromItsDataFolderEvenAfterPostgresIsToo() throws IOException {
    cluster.environment.remove("SLUICE_DATABASE_URL");
    cluster.add("gateway", "gateway").ready();
    cluster.add("worker", WORKER);
    shop.faults().operationMs(15);
    Import running =
        startCatalogue("gateway", "G", 400)
            .until(status -> status.at("/counts/completed").asInt() > 0);
    cluster.node("gateway").kill();
    cluster.restart("gateway").ready();
    running.endsWith("400 completed");
    assertCatalogue("G", 400);

    shop.faults().latencyMs(150);
    Import prices =
        Import.start(cluster.api("gateway"), prices(PRODUCTS, 13), "")
            .until(status -> status.at("/counts/completed").asInt() > 0);
    // An immediate shutdown, after which Postgres has to recover as from a crash.
    Sluice.signal(
        Long.parseLong(
            Files.readAllLines(cluster.dataDir("gateway").resolve("postgres/postmaster.pid"))
                .get(0)),
        "QUIT");
    prices.endsWith(PRODUCTS + " completed");
    assertThat(cluster.node("gateway").err()).contains("out of reach");
    assertPrices(13);
  }

  @Test
  void aSecondGatewayTakesOverFromOneThatDiesWhileItStages() {
    cluster.add("first", ALL).ready();
    cluster.add("second", ALL);
    cluster.awaitMembers("second", 2);
    byte[] file = prices(PRODUCTS, 14).replace("\n", " ".repeat(30) + "\n").getBytes(UTF_8);
    CompletableFuture<Void> rest = new CompletableFuture<>();
    String url =
        files.on(
            "/prices.csv",
            exchange -> {
              exchange.sendResponseHeaders(200, file.length);
              exchange.getResponseBody().write(file, 0, file.length - 100);
              exchange.getResponseBody().flush();
              rest.join();
              exchange.getResponseBody().write(file, file.length - 100, 100);
              exchange.close();
            });
    Import started =
        Import.start(
                cluster.api("first"),
                Import.request(
                    new byte[0], "'source':{'sourceType':'http','sourceDefinition':'" + url + "'}"))
            .until(status -> status.at("/counts/total").asInt() > 0);
    cluster.node("first").kill();
    rest.complete(null);
    new Import(cluster.api("second"), started.uuid()).endsWith(PRODUCTS + " completed");
    assertPrices(14);
  }

  @Test
  void aFrozenWorkerThatWakesPutsNoOldValueOverANewerOne() throws Exception {
    cluster.add("gateway", "gateway");
    cluster.add("frozen", WORKER);
    Hold read = shop.faults().holdNext("POST", "base-prices-information");
    Import older = Import.start(cluster.api("gateway"), prices(100, 20), "");
    read.arrived().get();
    cluster.add("other", WORKER);
    cluster.awaitMembers("gateway", 3);
    cluster.node("frozen").signal("STOP");
    read.release();
    older.endsWith("100 completed");
    Import.start(cluster.api("gateway"), prices(100, 30), "").endsWith("100 completed");
    shop.store().clearCalls();
    cluster.node("frozen").signal("CONT");
    cluster.awaitMembers("gateway", 3);
    await()
        .atMost(Import.PATIENCE)
        .until(
            () ->
                cluster.members("gateway").stream()
                    .allMatch(node -> node.path("calls_in_progress").asInt() == 0));
    assertThat(shop.writes()).isEmpty();
    assertThat(shop.value("SKU-1", "price")).isEqualTo("30");

    cluster.node("other").close();
    Import.start(cluster.api("gateway"), prices(100, 40), "").endsWith("100 completed");
  }
}
