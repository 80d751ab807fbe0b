package dev.sluice.launcher.commands;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.Connection;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Progress;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import picocli.CommandLine;

/** How a command reports: in words, or as JSON alone on standard output. */
final class Output {
  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  CommandLine.Model.CommandSpec spec;

  @CommandLine.Option(
      names = "--json",
      description = "Prints the result as JSON, alone, on standard output.")
  boolean json;

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** For what is not the result. */
  void note(String message) {
    spec.commandLine().getErr().println(message);
  }

  void print(JsonNode result, Runnable inWords) {
    if (json) {
      out().println(Wire.toJson(result));
    } else {
      inWords.run();
    }
  }

  /** Asks at a terminal. Elsewhere nobody could answer, and the command was the answer. */
  boolean confirm(String question) {
    return !onTerminal()
        || Strings.CI.startsWith(
            requireNonNull(System.console()).readLine("%s [y/N] ", question), "y");
  }

  /** Prints a paged answer's items in columns. */
  void table(JsonNode page, List<String> header, Function<JsonNode, List<String>> cells) {
    List<List<String>> lines =
        Stream.concat(Stream.of(header), page.path("items").valueStream().map(cells)).toList();
    int[] widths =
        IntStream.range(0, header.size())
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    lines.forEach(
        line ->
            out()
                .println(
                    Summary.plain(
                            IntStream.range(0, widths.length)
                                .mapToObj(i -> StringUtils.rightPad(line.get(i), widths[i]))
                                .collect(joining("  ")))
                        .stripTrailing()));
    if (page.path("total_count").asInt() > page.path("items").size()) {
      note(
          page.path("items").size()
              + " of "
              + page.path("total_count")
              + " are shown. For more, raise --limit.");
    }
  }

  /**
   * Shows an import's progress until it ends, and then its summary. Its failed rows go to a file.
   * Returns its last status.
   */
  JsonNode follow(GatewayClient gateway, String uuid) {
    Progress progress = new Progress(spec.commandLine().getErr(), onTerminal());
    JsonNode status = gateway.get(GatewayClient.importPath(uuid));
    for (long pause = 50;
        status.path("status").asText().equals("running")
            && !Summary.awaitsApproval(status)
            && !Summary.awaitsStart(status);
        pause = Math.min(250, pause + 25)) {
      progress.show(status, Instant.now());
      Threads.pause(Duration.ofMillis(pause));
      status = gateway.get(GatewayClient.importPath(uuid));
    }
    progress.clear();
    JsonNode last = status;
    print(last, () -> Summary.print(last, gateway, out()));
    if (last.path("counts").path("failed").asInt() > 0 && last.path("undoes").isNull()) {
      keepFailedRows(gateway, last);
    }
    if (!Connection.remote()) {
      Summary.gatewayNote(last).ifPresent(words()::println);
    }
    Summary.sandboxNote(last).ifPresent(words()::println);
    return last;
  }

  /**
   * Java 22 to 24 have a console even in a pipe, unless jdk.console is java.base, as bin/sluice has
   * it.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    return System.console() != null && !"dumb".equals(System.getenv("TERM"));
  }

  private PrintWriter words() {
    return json ? spec.commandLine().getErr() : out();
  }

  private void keepFailedRows(GatewayClient gateway, JsonNode status) {
    String uuid = status.path("uuid").asText();
    String store = status.path("store").asText();
    Path file = Path.of("failed-" + StringUtils.left(uuid.replaceAll("[^\\w-]", "_"), 40) + ".csv");
    try {
      gateway.download(GatewayClient.importPath(uuid) + "/failed.csv", file);
      words()
          .println(
              "The failed rows were written to "
                  + file
                  + ". Correct them there, and import that file"
                  + (store.equals(Settings.DEFAULT_STORE) || status.path("sandbox").asBoolean()
                      ? ""
                      : " with --store " + Summary.plain(store))
                  + ". It takes this import's settings along.");
    } catch (CommandFailed e) {
      note(Causes.of(e));
    }
  }
}
