package dev.sluice.launcher.cluster;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.Call;
import dev.sluice.sandbox.Hold;
import dev.sluice.sandbox.SandboxOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharingTest {
  @TempDir Path folder;

  private static String rows(String header, int from, int count, String cells) {
    return IntStream.range(from, from + count)
        .mapToObj(i -> "SKU-" + i + "," + cells + "\n")
        .collect(joining("", header + "\n", ""));
  }

  private Rig rig(Map<String, String> environment) {
    return new Rig(folder, new Shop(SandboxOptions.defaults().products(120_000)), "", environment);
  }

  @Test
  void aSmallImportPassesOneThatHoldsEverySlot() {
    try (Rig rig = rig(Map.of())) {
      rig.shop.faults().stopConsumer();
      Import large =
          rig.run(rows("sku,description", 1, 2000, "Text"), "'channel':'bulk'")
              .waitingFor("consumer");
      rig.run(rows("sku,qty", 5000, 100, "3"), "'importType':'stock'").endsWith("100 completed");
      assertThat(large.status().at("/counts/completed").asInt()).isZero();
      assertThat(rig.shop.store().mostOpenOperations())
          .as("The limit of 100, and the probes that look for a consumer")
          .isBetween(100, 103);
    }
  }

  @Test
  void aHigherPriorityGoesFirst() {
    try (Rig rig = rig(Map.of())) {
      rig.shop.faults().latencyMs(150);
      Import low = rig.run(rows("sku,price", 1, 100_000, "11"), "'priority':-1");
      Import high =
          rig.run(rows("sku,price", 100_001, 20_000, "12"), "'priority':5")
              .until(status -> status.at("/counts/completed").asInt() > 0);
      int before = low.status().at("/counts/completed").asInt();
      high.endsWith("20000 completed");
      assertThat(low.status().at("/counts/completed").asInt() - before)
          .as("With equal shares it would be 20,000")
          .isLessThan(14_000);
    }
  }

  @Test
  void twoImportsNeverWriteOneSkuAtOnce() throws Exception {
    try (Rig rig = rig(Map.of())) {
      Hold hold = rig.shop.faults().holdNext("POST", "products/cost-information");
      Import first = rig.run("sku,price,cost\nSKU-1,20,1\n");
      hold.arrived().get();
      Import second =
          rig.run("sku,price\nsku-1,30\nSKU-2,30\n")
              .until(status -> status.at("/counts/completed").asInt() == 1);
      assertThat(second.row(2).path("status").asText()).isEqualTo("pending");
      hold.release();
      first.endsWith("1 completed");
      assertThat(second.endsWith("2 completed").row(2).at("/changes/0/from").asText())
          .isEqualTo("20");
    }
  }

  @Test
  void callsPerSecondAreKeptAndALongerLimitSaysThatItWaits() {
    try (Rig rig =
        rig(Map.of("SLUICE_STORE_CALLS_PER_SECOND", "10", "SLUICE_STORE_CALLS_PER_HOUR", "35"))) {
      rig.run(rows("sku,price", 1, 20_000, "11")).waitingFor("limit on calls");
      List<Long> times = rig.shop.store().calls().stream().map(Call::atMillis).sorted().toList();
      assertThat(times).hasSize(35);
      assertThat(times.get(34) - times.get(0)).isGreaterThan(2000);
    }
  }

  @Test
  void retryAfterHoldsTheNextCall() {
    try (Rig rig = rig(Map.of())) {
      rig.shop.faults().failNext("POST", "base-prices-information", 1, 429);
      rig.run(rows("sku,price", 1, 1, "11")).endsWith("1 completed");
      List<Call> reads =
          rig.shop.store().calls().stream()
              .filter(call -> call.path().endsWith("base-prices-information"))
              .toList();
      assertThat(reads.get(1).atMillis() - reads.get(0).atMillis()).isGreaterThanOrEqualTo(1000);
    }
  }
}
