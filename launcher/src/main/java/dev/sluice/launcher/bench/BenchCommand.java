package dev.sluice.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.Connection;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.shared.bus.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * Measures Sluice. On the sandbox store, every price in each file differs from the store's, so
 * every row is written.
 */
@Command(
    name = "bench",
    description = "Measures speed and memory.",
    synopsisSubcommandLabel = "BENCHMARK")
public final class BenchCommand {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  private int price = 10;

  @Command(description = "A price file on one node and the sandbox store, and one a tenth as long.")
  void throughput(
      @CommandLine.Option(
              names = "--rows",
              defaultValue = "1000000",
              description = "Default: 1,000,000.")
          int rows)
      throws IOException {
    try (Testbed bed = new Testbed()) {
      bed.store(rows, 0);
      GatewayClient gateway = bed.serve();
      prices(bed, gateway, rows / 10, () -> {});
      Timed small = prices(bed, gateway, rows / 10, () -> {});
      Timed large = prices(bed, gateway, rows, () -> {});
      print(
          "%s%n%s%nTen times the rows took %.1f times as long.",
          small, large, large.seconds() / small.seconds());
    }
  }

  @Command(description = "The heap of one node while a slow sandbox store takes a price file.")
  void backpressure(
      @CommandLine.Option(
              names = "--rows",
              defaultValue = "300000",
              description = "Default: 300,000.")
          int rows)
      throws IOException {
    try (Testbed bed = new Testbed()) {
      bed.store(rows, 200);
      GatewayClient gateway = bed.serve();
      List<Double> heap = new ArrayList<>();
      Timed run =
          prices(
              bed,
              gateway,
              rows,
              () -> heap.add(metric(gateway, "sluice_heap_retained_bytes") / (1 << 20)));
      String quarters =
          IntStream.range(0, 4)
              .mapToObj(
                  i ->
                      String.format(
                          Locale.ROOT,
                          "%.0f",
                          heap.subList(i * heap.size() / 4, (i + 1) * heap.size() / 4).stream()
                              .mapToDouble(mb -> mb)
                              .max()
                              .orElse(0)))
              .collect(joining(", "));
      print(
          "%s%nMost heap kept after a collection, by quarter of the run: %s MB. Calls lost on the bus: %.0f.",
          run, quarters, metric(gateway, "sluice_bus_calls_lost_total"));
    }
  }

  @Command(
      description =
          "One worker against three, with two calls at once each, on a sandbox store with 200 ms of latency.")
  void scaling(
      @CommandLine.Option(
              names = "--rows",
              defaultValue = "150000",
              description = "Default: 150,000.")
          int rows)
      throws IOException {
    try (Testbed bed = new Testbed()) {
      bed.store(rows, 200);
      bed.set("SLUICE_CALLS_AT_ONCE", "2");
      GatewayClient gateway = bed.serve("--roles", "gateway");
      bed.addWorker();
      prices(bed, gateway, rows / 10, () -> {});
      Timed one = prices(bed, gateway, rows, () -> {});
      bed.addWorker();
      bed.addWorker();
      prices(bed, gateway, rows / 3, () -> {});
      Timed three = prices(bed, gateway, rows, () -> {});
      print(
          "One worker: %s%nThree workers: %s%nThree are %.2f times as fast.",
          one, three, three.rate() / one.rate());
    }
  }

  @Command(description = "The common jobs on the configured store, against Magento's own importer.")
  void store(
      @CommandLine.Option(
              names = "--products",
              defaultValue = "5000",
              description = "Default: 5,000.")
          int products,
      @CommandLine.Option(
              names = "--baseline",
              defaultValue = "",
              paramLabel = "COMMAND",
              description =
                  "Such as \"bin/magento sluice:baseline\". It is given an entity, a file, and for deletes the word delete.")
          String baseline,
      @CommandLine.Option(
              names = "--websites",
              defaultValue = "base",
              split = ",",
              paramLabel = "CODE",
              description = "Those that the products go on. Default: base.")
          List<String> websites,
      @CommandLine.Option(
              names = "--views",
              defaultValue = "default",
              split = ",",
              paramLabel = "CODE",
              description = "The store views to translate into. Default: default.")
          List<String> views,
      @CommandLine.Option(
              names = "--source",
              defaultValue = "",
              paramLabel = "CODE",
              description = "An inventory source besides the default.")
          String source,
      @CommandLine.Option(
              names = "--root-category",
              defaultValue = "Default Category",
              paramLabel = "NAME",
              description = "Default: Default Category.")
          String root,
      @CommandLine.Option(
              names = "--currency",
              defaultValue = "USD",
              paramLabel = "CODE",
              description = "The store's base currency. Default: USD.")
          String currency,
      @CommandLine.Option(
              names = "--throwaway",
              description = "Says that the store is a copy: the products stay in it.")
          boolean throwaway)
      throws IOException {
    if (!throwaway) {
      throw new CommandFailed(
          "This benchmark leaves thousands of products in the store. Run it on a copy, with --throwaway.");
    }
    try (Connection connection = Connection.open(Map.of(), spec.commandLine().getErr()::println)) {
      new StoreRace(
              connection.client(),
              new Jobs(new Jobs.Shop(root, websites, views, source, currency), products),
              List.of(StringUtils.split(baseline)))
          .run(spec.commandLine().getOut()::println);
    }
  }

  private Timed prices(Testbed bed, GatewayClient gateway, int rows, Runnable meanwhile) {
    price++;
    return Timed.run(
            gateway,
            Timed.write(
                bed.folder().resolve("prices.csv"),
                "sku,price",
                rows,
                i -> "SKU-" + i + "," + price + ".99"),
            Wire.object(),
            meanwhile)
        .having(rows);
  }

  private static double metric(GatewayClient gateway, String name) {
    ByteArrayOutputStream metrics = new ByteArrayOutputStream();
    gateway.download("/metrics", metrics);
    return metrics
        .toString(UTF_8)
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length() + 1)))
        .findFirst()
        .orElseThrow();
  }

  @com.google.errorprone.annotations.FormatMethod
  private void print(String format, Object... values) {
    spec.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
  }
}
