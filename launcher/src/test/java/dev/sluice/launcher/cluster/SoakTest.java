package dev.sluice.launcher.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.ClusterTest;
import dev.sluice.launcher.rig.Import;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Kills nodes at random. For a longer run: -Dsoak.seed=N -Dsoak.kills=N */
class SoakTest extends ClusterTest {
  @Test
  void theStoreEndsAsTheFileSaysWhicheverNodesDie() {
    Random random = new Random(Long.getLong("soak.seed", 1));
    int kills = Integer.getInteger("soak.kills", 4);
    int rows = 400 * (kills + 1);
    List<String> names = List.of("gateway", "one", "two");
    cluster.add("gateway", "gateway,converter").ready();
    cluster.add("one", WORKER);
    cluster.add("two", WORKER);
    shop.faults().operationMs(8);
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
  }
}
