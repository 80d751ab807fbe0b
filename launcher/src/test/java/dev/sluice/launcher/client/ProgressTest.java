package dev.sluice.launcher.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Http;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static String shown(boolean terminal) {
    StringWriter text = new StringWriter();
    Progress progress = new Progress(new PrintWriter(text, true), terminal);
    for (int second : new int[] {0, 1, 10}) {
      progress.show(
          Http.json(
              "{'phase':'applying','counts':{'total':2000,'pending':"
                  + (2000 - second * 100)
                  + "}}"),
          Instant.EPOCH.plusSeconds(second));
    }
    return text.toString();
  }

  @Test
  void aTerminalGetsABarWithTheRateAndTheTimeLeft() {
    assertThat(shown(true))
        .doesNotContain("\n")
        .endsWith(
            "[############------------] 1,000 of 2,000, 100 rows/s, "
                + Summary.time(Duration.ofSeconds(10))
                + " left");
  }

  @Test
  void aLogGetsAPlainLineNowAndThen() {
    assertThat(shown(false).lines()).hasSize(2).allMatch(line -> line.startsWith("applying: "));
  }
}
