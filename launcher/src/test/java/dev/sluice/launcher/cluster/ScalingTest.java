package dev.sluice.launcher.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.ClusterTest;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.Hold;
import dev.sluice.sandbox.SandboxOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScalingTest extends ClusterTest {
  @Test
  void importsWaitForEachMissingRoleAndNodesShareNoDisk() throws IOException {
    cluster.add("gateway", "gateway").ready();
    Path importDir = cluster.dataDir("gateway").resolve("var/import");
    Files.writeString(
        importDir.resolve("new.csv"), "sku,name,price,base_image\nN-1,One,1,one.jpg\n");
    Files.write(
        Files.createDirectory(importDir.resolve("images")).resolve("one.jpg"),
        FileServer.jpeg("one"));
    Import local =
        Import.start(
                cluster.api("gateway"),
                Import.request(
                    new byte[0],
                    "'source':{'sourceType':'local_file','sourceDefinition':'new.csv'}"))
            .waitingFor("role exchange");
    cluster.add("writer", "exchange,converter");
    local.waitingFor("role retrieval");
    cluster.add("reader", "retrieval,parser");
    local.endsWith("1 completed");
    assertThat(shop.images("N-1")).containsExactly("one.jpg image");
    assertThat(cluster.node("gateway").err()).contains("import=" + local.uuid());
    assertThat(cluster.members("gateway").stream().map(node -> node.path("roles").toString()))
        .containsExactlyInAnyOrder(
            "[\"gateway\"]", "[\"converter\",\"exchange\"]", "[\"retrieval\",\"parser\"]");
    assertThat(cluster.api("gateway").get("/metrics").text())
        .contains(
            "sluice_rows{status=\"completed\"} 1",
            "sluice_nodes{role=\"exchange\"} 1",
            "sluice_bus_calls_lost_total 0");
  }

  @Test
  void aNewWorkerTakesAShareAndOneThatIsStoppedHandsItBack() throws Exception {
    cluster.environment.putAll(
        Map.of("SLUICE_CALLS_AT_ONCE", "2", "SLUICE_STORE_CALLS_AT_ONCE", "3"));
    cluster.add("gateway", ALL);
    shop.faults().latencyMs(100);
    // Held sooner, the gateway's node could still owe the worker a part of the store's schema.
    Import running =
        Import.start(cluster.api("gateway"), prices(PRODUCTS, 11), "")
            .until(status -> status.at("/counts/completed").asInt() > 0);
    List<Hold> holds =
        List.of(
            shop.faults().holdNext("POST", "V1/products/base-prices-information"),
            shop.faults().holdNext("POST", "V1/products/base-prices-information"));
    holds.get(1).arrived().get();
    int alone = running.status().at("/counts/completed").asInt();
    cluster.add("worker", "exchange");
    running.until(status -> status.at("/counts/completed").asInt() >= alone + 2000);
    holds.forEach(Hold::release);
    cluster.node("worker").close();
    running.endsWith(PRODUCTS + " completed");
    assertThat(shop.store().mostCallsAtOnce())
        .as("The store's limit holds across both nodes")
        .isEqualTo(3);
    assertThat(cluster.api("gateway").get("/metrics").text())
        .contains("sluice_bus_calls_lost_total 0");
    assertThat(cluster.members("gateway")).hasSize(1);
    assertPrices(11);
  }

  @Test
  void aWorkerWithAnotherStoreOrNoneGetsNoBatches() {
    cluster.add("gateway", ALL).ready();
    cluster.environment.keySet().removeIf(name -> name.startsWith("SLUICE_STORE"));
    cluster.add("storeless", "exchange");
    try (Shop other = new Shop(SandboxOptions.defaults().products(PRODUCTS))) {
      cluster.environment.putAll(other.environment());
      cluster.add("misled", "exchange");
      cluster.awaitMembers("gateway", 3);
      Import.start(cluster.api("gateway"), prices(PRODUCTS, 12), "")
          .endsWith(PRODUCTS + " completed");
      assertThat(other.store().calls()).isEmpty();
    }
    assertPrices(12);
  }

  @Test
  void aSuppliersFileIsMatchedLookedUpAndGroupedAcrossNodesAndOutlastsItsGateway()
      throws IOException {
    shop.addAttribute("ean", "text");
    shop.faults().module(true);
    cluster.add("gateway", "gateway").ready();
    cluster.add("writer", "exchange");
    cluster.add("reader", "retrieval,parser,converter");
    cluster.awaitMembers("gateway", 3);
    Files.writeString(
        cluster.dataDir("gateway").resolve("var/import/sizes.csv"), "0,S\n1,M\n2,L\n");
    String csv =
        IntStream.range(0, 1200)
            .mapToObj(i -> "V-%d,e%<d,M-%d,Item %<d,5,%d\n".formatted(i, i % 400, i / 400))
            .collect(joining("", "sku,ean,model,name,price,size\n", ""));
    Import run =
        Import.start(
                cluster.api("gateway"),
                Import.request(
                    csv.getBytes(UTF_8),
                    "'import':{'matchBy':'ean','variants':{'groupBy':'model'},'onlyOnCreate':['name']},'convertingRules':[{'identifier':'lookup','applyTo':['size'],'parameters':{'source':'sizes.csv'}}]"))
            .until(status -> status.at("/counts/completed").asInt() > 0);
    cluster.node("gateway").kill();
    cluster.restart("gateway").ready();
    new Import(cluster.api("gateway"), run.uuid()).endsWith("1600 completed");
    assertThat(shop.search("/products", "sku", "M-%"))
        .hasSize(400)
        .allMatch(
            parent -> parent.at("/extension_attributes/configurable_product_links").size() == 3);
  }
}
