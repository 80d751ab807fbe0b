package dev.sluice.launcher.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.bus.Wire;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.function.IntFunction;

/** An import and its time, from the start of its upload to the answer that it has finished. */
record Timed(JsonNode status, Duration time) {
  /** Fails if a row does. {@code meanwhile} runs each second. */
  static Timed run(GatewayClient gateway, Path file, ObjectNode options, Runnable meanwhile) {
    Instant began = Instant.now();
    ObjectNode request =
        Wire.object()
            .set(
                "import",
                Wire.object()
                    .put("importType", "product")
                    .put("importBehaviour", "add")
                    .<ObjectNode>setAll(options));
    request
        .putObject("source")
        .put("sourceType", "local_file")
        .put("sourceDefinition", gateway.upload(file));
    JsonNode status = gateway.post("/V1/import/csv?wait=1", request);
    while (status.path("status").asText().equals("running")) {
      meanwhile.run();
      status = gateway.get(GatewayClient.importPath(status.path("uuid").asText()) + "?wait=1");
    }
    if (!status.path("status").asText().equals("completed")) {
      throw new CommandFailed(
          "A benchmark's import ended with "
              + Summary.counts(status)
              + ". "
              + status.path("errors").path(0).asText());
    }
    return new Timed(status, Duration.between(began, Instant.now()));
  }

  /** Fails unless that many rows were completed. */
  Timed having(int completed) {
    if (status.path("counts").path("completed").asInt() != completed) {
      throw new CommandFailed(
          "A benchmark's import should have completed "
              + completed
              + " rows, and ended with "
              + Summary.counts(status)
              + ".");
    }
    return this;
  }

  static Path write(Path file, String header, int rows, IntFunction<String> row) {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(header + "\n");
      for (int i = 1; i <= rows; i++) {
        out.write(row.apply(i) + "\n");
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double seconds() {
    return time.toMillis() / 1000.0;
  }

  double rate() {
    return status.path("counts").path("total").asInt() / seconds();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,d rows in %.1f s: %,.0f rows a second",
        status.path("counts").path("total").asInt(),
        seconds(),
        rate());
  }
}
