package dev.sluice.launcher.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.ClusterTest;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Sales;
import dev.sluice.sandbox.Hold;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Kills nodes at random. For a longer run: -Dsoak.seed=N -Dsoak.kills=N */
class SoakTest extends ClusterTest {
  private static final int ORDERS = 60;

  @Test
  void theStoreEndsAsTheFileSaysWhicheverNodesDie() {
    Random random = new Random(Long.getLong("soak.seed", 1));
    int kills = Integer.getInteger("soak.kills", 3);
    int rows = 400 * (kills + 1);
    List<String> names = List.of("gateway", "one", "two");
    cluster.add("gateway", "gateway,converter").ready();
    cluster.add("one", WORKER);
    cluster.add("two", WORKER);
    shop.faults().operationMs(8);
    Sales sales = new Sales(shop);
    Import.start(cluster.api("gateway"), Sales.orders("SENT", ORDERS), Sales.ORDER)
        .endsWith(2 * ORDERS + " completed");
    // The store has a write of each kind in hand at the first kill, and answers once the node is
    // back.
    List<Hold> writes =
        List.of(
            shop.faults().holdNext("POST", "V1/orders"), shop.faults().holdNext("POST", "/ship"));
    Import orders = Import.start(cluster.api("gateway"), Sales.orders("NEW", ORDERS), Sales.ORDER);
    Import shipments =
        Import.start(cluster.api("gateway"), Sales.firstParcels("SENT", ORDERS), Sales.SHIPMENT);
    writes.forEach(write -> write.arrived().join());
    List.of("one", "two").forEach(name -> cluster.node(name).kill());
    List.of("one", "two").forEach(cluster::restart);
    writes.forEach(Hold::release);
    Import running = startCatalogue("gateway", "SOAK", rows);
    int done = 0;
    for (int kill = 0; kill < kills; kill++) {
      int due = done + random.nextInt(150);
      running.until(
          status ->
              status.at("/counts/completed").asInt() >= due
                  || !status.path("status").asText().equals("running"));
      done = running.status().at("/counts/completed").asInt();
      String victim = names.get(random.nextInt(names.size()));
      cluster.node(victim).kill();
      cluster.restart(victim).ready();
    }
    running.endsWith(rows + " completed");
    assertThat(running.rows("status=completed&pageSize=1000")).hasSize(Math.min(rows, 1000));
    assertCatalogue("SOAK", rows);
    orders.endsWith(2 * ORDERS + " completed");
    shipments.endsWith(ORDERS + " completed");
    assertThat(shop.search("/orders", "increment_id", "NEW-%"))
        .hasSize(ORDERS)
        .allMatch(order -> order.path("items").size() == 2);
    assertThat(IntStream.rangeClosed(1, ORDERS).boxed())
        .allSatisfy(
            i -> assertThat(sales.shipments("SENT-" + i)).containsExactly("T" + i + ": 1 SKU-1"));
  }
}
