package dev.sluice.launcher.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ControlTest extends RigTest {
  private static final int ROWS = 400;

  /** Asks for the action while a save is under way, and returns its answer. */
  private JsonNode interrupt(String prefix, String action) {
    shop.faults().latencyMs(100);
    Import run =
        rig.run(
            IntStream.range(0, ROWS)
                .mapToObj(i -> prefix + i + "," + prefix + i + ",10\n")
                .collect(joining("", Rig.NEW + "\n", "")),
            "'channel':'rest'");

    run.until(status -> !shop.writes().isEmpty());
    JsonNode answer = rig.api.post(run.path() + "/" + action + "?wait=100", "").ok();
    shop.faults().latencyMs(0);
    return answer;
  }

  @BeforeEach
  void forgetCalls() {
    shop.store().clearCalls();
  }

  @Test
  void aPausedImportWritesNothingUntilItIsResumed() {
    JsonNode paused = interrupt("HOLD-", "pause");
    int stored = shop.search("/products", "sku", "HOLD-%").size();
    assertThat(paused.path("phase").asText()).isEqualTo("paused");
    assertThat(stored).isBetween(1, ROWS - 1);
    assertThat(paused.path("message").asText())
        .startsWith(stored + " of " + ROWS + " rows have reached the store");
    rig.create("MEANWHILE-1");
    assertThat(shop.search("/products", "sku", "HOLD-%")).hasSize(stored);
    Import run = new Import(rig.api, paused.path("uuid").asText());
    rig.api.post(run.path() + "/resume", "").ok();
    run.endsWith(ROWS + " completed");
    assertThat(rig.api.post(run.path() + "/pause", "").status()).isEqualTo(409);
  }

  @Test
  void aCancelledImportCountsExactlyWhatReachedTheStore() {
    JsonNode cancelled = interrupt("DROP-", "cancel");
    int stored = shop.search("/products", "sku", "DROP-%").size();
    assertThat(cancelled.path("phase").asText()).isEqualTo("cancelled");
    new Import(rig.api, cancelled.path("uuid").asText())
        .endsWith(stored + " completed, " + (ROWS - stored) + " skipped");
  }
}
