package dev.sluice.launcher.commands;

import picocli.CommandLine;
import java.time.Duration;
import dev.sluice.launcher.client.GatewayClient;
import java.time.Instant;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import dev.sluice.launcher.client.Progress;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;

/** How a command reports: in words, or as JSON alone on standard output. */
final class Output {
  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE) CommandLine.Model.CommandSpec spec;

  @CommandLine.Option(names = "--json", description = "Prints the result as JSON, alone, on standard output.")
  boolean json;

  PrintWriter out() { return spec.commandLine().getOut(); }

  /** For what is not the result. */
  void note(String message) { spec.commandLine().getErr().println(message); }

  void print(JsonNode result, Runnable inWords) {
    if (json) { out().println(Wire.toJson(result)); } else { inWords.run(); }
  }

  /** Shows an import's progress until it ends, and then its summary. Returns its last status. */
  JsonNode follow(GatewayClient gateway, String uuid) {
    Progress progress = new Progress(spec.commandLine().getErr(), System.console() != null && !"dumb".equals(System.getenv("TERM")));
    JsonNode status = gateway.get(GatewayClient.importPath(uuid));
    for (long pause = 50; status.path("status").asText().equals("running"); pause = Math.min(250, pause + 25)) {
      progress.show(status, Instant.now());
      Threads.pause(Duration.ofMillis(pause));
      status = gateway.get(GatewayClient.importPath(uuid));
    }
    progress.clear();
    JsonNode last = status;
    print(last, () -> Summary.print(last, gateway, out()));
    return last;
  }
}
