package dev.sluice.launcher.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.ClusterTest;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Sluice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest extends ClusterTest {
  @TempDir Path keys;

  private String keystore(String name) throws IOException, InterruptedException {
    String file = keys.resolve(name + ".p12").toString();
    assertThat(
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-alias",
                    name,
                    "-dname",
                    "CN=" + name,
                    "-keystore",
                    file,
                    "-storepass",
                    "changeit")
                .start()
                .waitFor())
        .isZero();
    return file;
  }

  @Test
  void onlyANodeWithATrustedCertificateGetsOnTheBus() throws Exception {
    String ours = keystore("ours");
    cluster.environment.putAll(
        Map.of("SLUICE_KEYSTORE", ours, "SLUICE_KEYSTORE_PASSWORD", "changeit"));
    cluster.add("gateway", "gateway").ready();
    // It trusts our certificate, so only our side's check keeps it out.
    cluster.environment.putAll(
        Map.of("SLUICE_KEYSTORE", keystore("theirs"), "SLUICE_TRUSTSTORE", ours));
    Sluice stranger = cluster.add("stranger", "exchange");
    cluster.environment.put("SLUICE_KEYSTORE", ours);
    cluster.add("worker", WORKER);
    Import.start(cluster.api("gateway"), prices(PRODUCTS, 15), "")
        .endsWith(PRODUCTS + " completed");
    assertThat(cluster.members("gateway").stream().map(node -> node.path("roles").size()))
        .containsExactlyInAnyOrder(1, 4);
    assertThat(stranger.says("trust each other's SLUICE_KEYSTORE").out())
        .doesNotContain("is ready");
  }

  @Test
  void withNoKeystoreANodeRefusesToListenBeyondLoopback() {
    cluster.environment.put("SLUICE_CLUSTER_HOST", "0.0.0.0");
    assertThat(cluster.add("open", ALL).exits(2).err())
        .contains("SLUICE_KEYSTORE", "SLUICE_TRUSTED_NETWORK");
  }
}
