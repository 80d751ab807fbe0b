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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the common jobs through Sluice and through Magento's own importer, each on products of its
 * own.
 */
final class StoreRace {
  private final GatewayClient gateway;
  private final Jobs jobs;
  private final List<String> baseline;
  private final String prefix =
      "bench-" + Long.toString(Instant.now().getEpochSecond(), Character.MAX_RADIX);

  /** With no baseline command, only Sluice runs. */
  StoreRace(GatewayClient gateway, Jobs jobs, List<String> baseline) {
    this.gateway = gateway;
    this.jobs = jobs;
    this.baseline = baseline;
  }

  void run(Consumer<String> report) throws IOException {
    Path file = Files.createTempFile("sluice-bench", ".csv");
    try {
      // The store's own user reads it.
      file.toFile().setReadable(true, false);
      prepare(file);
      for (Jobs.Job job : jobs.all()) {
        report.accept(job.name() + ": " + race(job, file) + ".");
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Made beforehand, so that neither side pays for them. */
  private void prepare(Path file) throws IOException {
    write(
        file,
        "path",
        Stream.of("A", "B")
            .flatMap(
                kind -> IntStream.range(0, Jobs.CATEGORIES).mapToObj(i -> jobs.category(kind, i))));
    Timed.run(gateway, file, Wire.object().put("importType", "category"), () -> {});
    write(
        file,
        "attribute_code,frontend_input,options,attribute_sets",
        Stream.of(Jobs.SIZE + ",select," + String.join("|", Jobs.SIZES) + ",Default"));
    Timed.run(gateway, file, Wire.object().put("importType", "attribute"), () -> {});
  }

  private String race(Jobs.Job job, Path file) throws IOException {
    int rows = write(file, job.header(), job.rows().apply(prefix + "s-"));
    if (rows == 0) {
      return "left out, for want of a --source or of more --products";
    }
    Timed ours =
        Timed.run(
                gateway,
                file,
                Wire.object()
                    .put("importType", job.type())
                    .put("importBehaviour", job.deletes() ? "delete" : "add"),
                () -> {})
            .having((rows * job.changed() + 99) / 100);
    String line =
        ours
            + ", by "
            + ours.status()
                .path("ways")
                .valueStream()
                .map(JsonNode::asText)
                .collect(joining(" and "));
    if (baseline.isEmpty()) {
      return line;
    }
    write(file, job.header(), job.rows().apply(prefix + "m-"));
    double seconds = importer(job, file);
    return line
        + String.format(
            Locale.ROOT,
            ". Magento's importer: %.1f s. Sluice is %.2f times as fast, and the aim is %.1f",
            seconds,
            seconds / ours.seconds(),
            job.aim());
  }

  /** Returns how many rows there were. */
  private static int write(Path file, String header, Stream<String> rows) throws IOException {
    List<String> lines = Stream.concat(Stream.of(header), rows).toList();
    Files.write(file, lines);
    return lines.size() - 1;
  }

  private double importer(Jobs.Job job, Path file) {
    List<String> command =
        Stream.concat(
                baseline.stream(),
                Stream.of(job.entity(), file.toString(), "delete").limit(job.deletes() ? 3 : 2))
            .toList();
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
