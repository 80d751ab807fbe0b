package dev.sluice.launcher.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.shared.bus.Wire;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayCommandsTest extends RigTest {
  @TempDir Path folder;

  private Sluice sluice(String... arguments) {
    return new Sluice(
        folder, Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret"), arguments);
  }

  private static JsonNode json(Sluice run) {
    return Wire.fromJson(run.out(), JsonNode.class);
  }

  @Test
  void anImportIsLookedAtAndRetried() {
    rig.create("SEEN-1");
    rig.run("sku,qty\nSEEN-1,2\nSEEN-2,3\n", "'importType':'stock','uuid':'seen'")
        .endsWith("1 completed, 1 failed");
    assertThat(sluice("status", "last").exits(1).out()).contains("seen", "1 completed, 1 failed");
    assertThat(
            json(sluice("list", "--json", "--limit", "1").exits(0))
                .path("items")
                .findValuesAsText("uuid"))
        .containsExactly("seen");
    assertThat(sluice("rows", "seen", "--status", "failed").exits(0).out())
        .contains("SEEN-2")
        .doesNotContain("SEEN-1");
    assertThat(sluice("watch", "seen").exits(1).out()).contains("failed-seen.csv");
    assertThat(folder.resolve("failed-seen.csv")).content(UTF_8).contains("SEEN-2,3");
    rig.create("SEEN-2");
    assertThat(json(sluice("retry", "seen", "--json").exits(0)).at("/counts/completed").asInt())
        .isEqualTo(2);
    assertThat(sluice("export", "--type", "stock").exits(0).out())
        .contains("default,SEEN-2,")
        .contains(",3");
    assertThat(sluice("status", "none").exits(2).err())
        .contains("no import with the uuid \"none\"");
  }

  @Test
  void anImportThatWaitsForItsStoreIsPausedResumedAndCancelled() {
    rig.create("WAIT-1");
    shop.faults().down(true);
    rig.run("sku,price\nWAIT-1,11\n", "'uuid':'resumed'");
    rig.run("sku,price\nWAIT-1,12\n", "'uuid':'cancelled'");
    assertThat(sluice("pause", "resumed").exits(0).out()).contains("is paused");
    assertThat(json(sluice("cancel", "cancelled", "--json").exits(0)).path("phase").asText())
        .isEqualTo("cancelled");
    shop.faults().down(false);
    assertThat(sluice("resume", "resumed").exits(0).out()).contains("1 completed");
    assertThat(shop.value("WAIT-1", "price")).isEqualTo("11");
  }

  @Test
  void doctorHelpAndCompletionAnswer() {
    assertThat(sluice("doctor").exits(0).out()).contains("reachable", "queue consumer");
    assertThat(sluice("help", "rows").exits(0).out()).contains("sluice rows last --status failed");
    assertThat(sluice("completion").exits(0).out()).contains("complete -F", "--behaviour");
  }
}
