package dev.sluice.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs the common jobs through Sluice and through Magento's own importer, each on products of its
 * own.
 */
final class StoreRace {
  private static final String FULL =
      "sku,product_type,attribute_set_code,product_websites,name,url_key,price,qty,weight,visibility,product_online,tax_class_name,description";

  /** One row of a job's file, by the product's SKU and number. */
  private interface Row {
    String of(String sku, int number);
  }

  private record Job(
      String name,
      String type,
      String entity,
      String header,
      int everyNth,
      String channel,
      Row row) {}

  private static final List<Job> JOBS =
      List.of(
          new Job(
              "new products",
              "product",
              "catalog_product",
              FULL,
              1,
              "auto",
              (sku, number) -> full(sku, "10.00")),
          new Job(
              "the full file, 1% of prices changed",
              "product",
              "catalog_product",
              FULL,
              100,
              "auto",
              (sku, number) -> full(sku, number % 100 == 0 ? "11.00" : "10.00")),
          new Job(
              "the same with no module",
              "product",
              "catalog_product",
              FULL,
              100,
              "bulk",
              (sku, number) -> full(sku, number % 100 == 0 ? "11.50" : "10.00")),
          new Job(
              "every price changed",
              "product",
              "catalog_product",
              "sku,price",
              1,
              "auto",
              (sku, number) -> sku + ",12.50"),
          new Job(
              "every quantity changed",
              "stock",
              "stock_sources",
              "source_code,sku,status,quantity",
              1,
              "auto",
              (sku, number) -> "default," + sku + ",1,7"),
          new Job(
              "every description changed",
              "product",
              "catalog_product",
              "sku,description",
              1,
              "auto",
              (sku, number) -> sku + ",<p>New words on " + sku + ".</p>"),
          new Job(
              "tier prices",
              "advanced_pricing",
              "advanced_pricing",
              "sku,tier_price_website,tier_price_customer_group,tier_price_qty,tier_price,tier_price_value_type",
              1,
              "auto",
              (sku, number) -> sku + ",All Websites [USD],ALL GROUPS,5,9.00,Fixed"));

  private final GatewayClient gateway;
  private final int products;
  private final List<String> baseline;
  private final String prefix =
      "bench-" + Long.toString(Instant.now().getEpochSecond(), Character.MAX_RADIX);

  /** With no baseline command, only Sluice runs. */
  StoreRace(GatewayClient gateway, int products, List<String> baseline) {
    this.gateway = gateway;
    this.products = products;
    this.baseline = baseline;
  }

  void run(Consumer<String> report) throws IOException {
    Path file = Files.createTempFile("sluice-bench", ".csv");
    try {
      // The store's own user reads it.
      file.toFile().setReadable(true, false);
      for (Job job : JOBS) {
        Timed ours =
            Timed.run(
                gateway,
                write(file, job, "s"),
                Wire.object().put("importType", job.type()).put("channel", job.channel()),
                products / job.everyNth(),
                () -> {});
        String line =
            job.name()
                + ": "
                + ours
                + ", by "
                + ours.status()
                    .path("ways")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(joining(" and "));
        if (!baseline.isEmpty()) {
          double seconds = importer(job, write(file, job, "m"));
          line +=
              String.format(
                  Locale.ROOT,
                  ". Magento's importer: %.1f s. Sluice is %.2f times as fast",
                  seconds,
                  seconds / ours.seconds());
        }
        report.accept(line + ".");
      }
    } finally {
      Files.delete(file);
    }
  }

  private Path write(Path file, Job job, String side) {
    return Timed.write(
        file, job.header(), products, number -> job.row().of(prefix + side + "-" + number, number));
  }

  private static String full(String sku, String price) {
    return String.join(
        ",",
        sku,
        "simple,Default,base",
        "Item " + sku,
        sku,
        price,
        "5,1.5,\"Catalog, Search\",1,Taxable Goods",
        "<p>Words on " + sku + ".</p>");
  }

  private double importer(Job job, Path file) {
    List<String> command =
        Stream.concat(baseline.stream(), Stream.of(job.entity(), file.toString())).toList();
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      String last = output.substring(output.lastIndexOf('\n') + 1);
      if (process.onExit().join().exitValue() != 0 || !last.matches("\\d+(\\.\\d+)?")) {
        throw new CommandFailed(
            "The baseline command must end well, with its seconds as the last line. It printed: "
                + output);
      }
      return Double.parseDouble(last);
    } catch (IOException e) {
      throw new CommandFailed("The baseline command cannot be run: " + Causes.of(e));
    }
  }
}
