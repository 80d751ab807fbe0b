package dev.sluice.launcher.commands;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.launcher.client.Diff;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands that look at imports, and act on them. */
public final class ImportCommands {
  static final String EXAMPLES = "%nExamples:%n";

  private ImportCommands() {}

  /** A command about one import. */
  abstract static class OfImport extends GatewayCommand {
    @CommandLine.Parameters(
        paramLabel = "UUID",
        description = "The import. \"last\" is the newest.")
    String uuid = "";

    @Override
    final int run(GatewayClient gateway) {
      JsonNode newest =
          uuid.equals("last")
              ? gateway.get("/V1/imports?pageSize=1").path("items").path(0)
              : MissingNode.getInstance();
      return run(gateway, newest.path("uuid").asText(uuid));
    }

    abstract int run(GatewayClient gateway, String id);

    /** Prints what had reached the store when the action took hold. */
    int act(GatewayClient gateway, String id, String action) {
      JsonNode status = gateway.post(GatewayClient.importPath(id) + "/" + action, Wire.object());
      output.print(
          status,
          () ->
              output
                  .out()
                  .println(
                      Summary.plain(
                          "Import "
                              + id
                              + " is "
                              + status.path("phase").asText()
                              + ". "
                              + status.path("message").asText())));
      return 0;
    }
  }

  /** Shows one import. */
  @Command(
      name = "status",
      description = "Shows how an import stands.",
      footerHeading = EXAMPLES,
      footer = {"  sluice status last", "  sluice status nightly-42 --json"})
  public static final class Status extends OfImport {

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway, String id) {
      JsonNode status = gateway.get(GatewayClient.importPath(id));
      output.print(status, () -> Summary.print(status, gateway, output.out()));
      return Summary.exitStatus(status);
    }
  }

  /** Follows one import. */
  @Command(
      name = "watch",
      description = "Shows an import's progress until it ends.",
      footerHeading = EXAMPLES,
      footer = "  sluice watch last")
  public static final class Watch extends OfImport {

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway, String id) {
      return Summary.exitStatus(output.follow(gateway, id));
    }
  }

  /** Sends failed rows again. */
  @Command(
      name = "retry",
      description = "Sends an import's failed rows again, and waits for them.",
      footerHeading = EXAMPLES,
      footer = "  sluice retry last")
  public static final class Retry extends OfImport {
    @Override
    int run(GatewayClient gateway, String id) {
      gateway.post(GatewayClient.importPath(id) + "/retry", Wire.object());
      return Summary.exitStatus(output.follow(gateway, id));
    }
  }

  /** Goes on with an import. */
  @Command(
      name = "resume",
      description = "Goes on with a paused import, and waits for it.",
      footerHeading = EXAMPLES,
      footer = "  sluice resume last")
  public static final class Resume extends OfImport {
    @Override
    int run(GatewayClient gateway, String id) {
      gateway.post(GatewayClient.importPath(id) + "/resume", Wire.object());
      return Summary.exitStatus(output.follow(gateway, id));
    }
  }

  /** Holds an import. */
  @Command(
      name = "pause",
      description = "Holds an import's writes until it is resumed.",
      footerHeading = EXAMPLES,
      footer = "  sluice pause last")
  public static final class Pause extends OfImport {
    @Override
    int run(GatewayClient gateway, String id) {
      return act(gateway, id, "pause");
    }
  }

  /** Ends an import. */
  @Command(
      name = "cancel",
      description = "Ends an import. What has reached the store stays there.",
      footerHeading = EXAMPLES,
      footer = "  sluice cancel last")
  public static final class Cancel extends OfImport {
    @Override
    int run(GatewayClient gateway, String id) {
      return act(gateway, id, "cancel");
    }
  }

  /** Lists an import's rows. */
  @Command(
      name = "rows",
      description = "Lists an import's rows, with their outcomes.",
      footerHeading = EXAMPLES,
      footer = {"  sluice rows last --status failed", "  sluice rows last --key KETTLE-1 --json"})
  public static final class RowList extends OfImport {
    @CommandLine.Option(
        names = "--status",
        paramLabel = "S",
        description =
            "Only rows that are pending, processing, completed, unchanged, skipped or failed.")
    String status = "";

    @CommandLine.Option(
        names = "--key",
        paramLabel = "SKU",
        description = "Only the rows of one SKU or e-mail address.")
    String key = "";

    @CommandLine.Option(
        names = "--limit",
        paramLabel = "N",
        description = "How many rows at most. Default: 100.")
    int limit = 100;

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway, String id) {
      JsonNode rows =
          gateway.pages(
              GatewayClient.importPath(id)
                  + "/operations?status="
                  + StoreCall.encode(status)
                  + "&key="
                  + StoreCall.encode(key),
              limit);
      output.print(
          rows,
          () ->
              output.table(
                  rows,
                  List.of("LINE", "STATUS", "KEY", ""),
                  row ->
                      List.of(
                          row.path("line").asText(),
                          row.path("status").asText(),
                          row.path("key").asText(),
                          StringUtils.abbreviate(
                                  row.path("changes")
                                      .valueStream()
                                      .map(Diff::change)
                                      .collect(joining("; ")),
                                  160)
                              + (row.path("changes").isEmpty() ? "" : "  ")
                              + row.path("result_message").asText(""))));
      return 0;
    }
  }

  /** Lists imports. */
  @Command(
      name = "list",
      description = "Lists imports, newest first.",
      footerHeading = EXAMPLES,
      footer = {"  sluice list", "  sluice list --status running --json"})
  public static final class ImportList extends GatewayCommand {
    @CommandLine.Option(
        names = "--status",
        paramLabel = "S",
        description = "Only imports that are running, completed or fail.")
    String status = "";

    @CommandLine.Option(
        names = "--limit",
        paramLabel = "N",
        description = "How many imports at most. Default: 20.")
    int limit = 20;

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway) {
      JsonNode imports = gateway.pages("/V1/imports?status=" + StoreCall.encode(status), limit);
      output.print(
          imports,
          () ->
              output.table(
                  imports,
                  List.of("UUID", "STARTED", "BY", "TYPE", "STATE", "NAME", ""),
                  one ->
                      List.of(
                          one.path("uuid").asText(),
                          one.path("created_at").asText().replaceFirst("\\.\\d+", ""),
                          one.path("user_id").asText(),
                          one.path("entity_type").asText(),
                          one.path(
                                  one.path("phase").asText().equals("finished")
                                      ? "status"
                                      : "phase")
                              .asText(),
                          StringUtils.abbreviate(one.path("name").asText(""), 40),
                          Summary.counts(one))));
      return 0;
    }
  }
}
