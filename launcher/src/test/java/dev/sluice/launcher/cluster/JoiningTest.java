package dev.sluice.launcher.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Sluice;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who joins whom on one machine, and what a node says when it cannot. */
class JoiningTest {
  private final Deque<Sluice> nodes = new ArrayDeque<>();
  @TempDir Path folder;

  @AfterEach
  void stop() {
    nodes.forEach(Sluice::kill);
  }

  private Sluice start(int port, String build, Map<String, String> more, String... arguments) {
    Map<String, String> environment =
        new HashMap<>(Map.of("SLUICE_CLUSTER_PORT", "" + port, "SLUICE_TOKEN", "secret"));
    environment.putAll(more);
    nodes.push(
        new Sluice(folder, List.of(), List.of("-Dsluice.build=" + build), environment, arguments));
    return nodes.element();
  }

  private Sluice gateway(int port, String build, String database) {
    return start(
        port,
        build,
        Map.of("SLUICE_DATABASE_URL", database),
        "serve",
        "--port",
        "0",
        "--roles",
        "gateway");
  }

  private Sluice worker(int port, String build, int seed) {
    return start(port, build, Map.of(), "worker", "--join", "localhost:" + seed);
  }

  private static int size(Sluice gateway) {
    return new Http(gateway.url(), "secret").get("/V1/cluster").ok().path("nodes").size();
  }

  @Test
  void aWorkerWaitsForItsOwnInstallWhoeverTakesItsPorts() {
    String ledger = Databases.fresh();
    int first = Sluice.freePort();
    int second = Sluice.freePort();
    Sluice early = worker(second, "aa", first).says("does not answer");
    assertThat(early.out()).doesNotContain("is ready");
    assertThat(early.health().status()).isEqualTo(503);
    assertThat(early.health().text()).contains("localhost:" + first);
    Sluice ours = gateway(first, "aa", ledger);
    assertThat(early.ready().health().status()).isEqualTo(200);

    // Another install takes the port of the former worker, and then that of the gateway.
    Sluice staying = worker(Sluice.freePort(), "aa", first).ready();
    early.close();
    Sluice theirs = gateway(second, "aa", Databases.fresh());
    start(
            Sluice.freePort(),
            "aa",
            Map.of("SLUICE_CLUSTER_NAME", "third"),
            "worker",
            "--join",
            "127.0.0.1:" + second)
        .says("Check SLUICE_CLUSTER_NAME")
        .kill();
    assertThat(List.of(size(theirs), size(ours))).containsExactly(1, 2);
    ours.close();
    Sluice intruder = gateway(first, "aa", Databases.fresh());
    assertThat(staying.says("is of another install").health().status()).isEqualTo(503);
    assertThat(List.of(size(theirs), size(intruder))).containsExactly(1, 1);

    intruder.close();
    Sluice back = gateway(first, "aa", ledger);
    await()
        .atMost(Import.PATIENCE)
        .until(() -> size(back) == 2 && staying.health().status() == 200);
    assertThat(size(theirs)).isEqualTo(1);
  }

  @Test
  void nodesOfAnotherVersionSayThatTheyCannotWorkTogether() {
    String ledger = Databases.fresh();
    int port = Sluice.freePort();
    Sluice old = gateway(port, "aa", ledger).ready();
    Sluice worker = worker(Sluice.freePort(), "bb", port);
    assertThat(gateway(Sluice.freePort(), "bb", ledger).exits(2).err())
        .contains("another version of Sluice is using the ledger");
    assertThat(worker.says("it has the build aa, and this one bb").health().status())
        .isEqualTo(503);
    assertThat(size(old)).isEqualTo(1);

    old.close();
    gateway(port, "bb", ledger);
    worker.ready();
  }
}
