package dev.sluice.launcher.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.ClusterTest;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Sluice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedClusterTest extends ClusterTest {
  @Test
  void twoGatewaysRunEachTimeOnceAndOneThatDiesInARunLeavesNoLock(@TempDir Path folder)
      throws IOException {
    List<Long> seconds = new CopyOnWriteArrayList<>();
    AtomicBoolean stall = new AtomicBoolean(true);
    CompletableFuture<Boolean> stalled = new CompletableFuture<>();
    String url =
        files.on(
            "/feed",
            exchange -> {
              if (stall.getAndSet(false)) {
                stalled.complete(true);
                return;
              }
              seconds.add(Instant.now().getEpochSecond());
              FileServer.answer(exchange, 200, "sku,price\nSKU-1,77\n".getBytes(UTF_8));
            });
    cluster.environment.put(
        "SLUICE_CONFIG",
        Files.writeString(
                folder.resolve("sluice.yml"),
                "feeds: {prices: {schedule: '*/2 * * * * *', timeZone: Asia/Tokyo, source: {sourceType: http, sourceDefinition: '"
                    + url
                    + "'}, import: {importType: product, importBehaviour: update}}}")
            .toString());
    Sluice first = cluster.add("first", ALL).ready();
    await().atMost(Import.PATIENCE).until(stalled::isDone);
    first.kill();
    cluster.restart("first").ready();
    cluster.add("second", "gateway").ready();
    await().atMost(Import.PATIENCE).until(() -> shop.value("SKU-1", "price").equals("77"));
    int before = seconds.size();
    await().atMost(Import.PATIENCE).until(() -> seconds.size() >= before + 5);
    List<Long> steady = List.copyOf(seconds).subList(before, before + 5);
    assertThat(steady.get(4) / 2 - steady.get(0) / 2)
        .as("the times of the schedule between five runs")
        .isGreaterThanOrEqualTo(3);
    assertThat(
            cluster.api("second").get("/V1/imports?feed=prices").ok().path("total_count").asInt())
        .isEqualTo(1);
  }
}
