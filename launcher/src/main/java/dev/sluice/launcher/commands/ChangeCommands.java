package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.Diff;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands that approve changes, take them back, and trace them. */
public final class ChangeCommands {
  private ChangeCommands() {}

  /** Lets an import write. */
  @Command(
      name = "approve",
      description = "Lets an import that awaits approval write, and waits for it.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = "  sluice approve last")
  public static final class Approve extends ImportCommands.OfImport {
    @Override
    int run(GatewayClient gateway, String id) {
      gateway.post(GatewayClient.importPath(id) + "/approve", Wire.object());
      return Summary.exitStatus(output.follow(gateway, id));
    }
  }

  /** Takes an import back. */
  @Command(
      name = "undo",
      description =
          "Puts back the values that an import changed. What has changed since is left alone.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = {
        "  sluice undo last --preview",
        "  sluice undo nightly-42 --key KETTLE-1 --field price"
      })
  public static final class Undo extends ImportCommands.OfImport {
    @CommandLine.Option(
        names = "--preview",
        description = "Shows what the undo would change, and writes nothing.")
    boolean preview;

    @CommandLine.Option(
        names = {"-y", "--yes"},
        description = "Does not ask at a terminal when something cannot come back.")
    boolean yes;

    @CommandLine.Option(
        names = "--key",
        paramLabel = "SKU",
        description = "Puts back only this SKU or other key. Can be given more than once.")
    List<String> keys = List.of();

    @CommandLine.Option(
        names = "--field",
        paramLabel = "NAME",
        description = "Puts back only this field, such as price. Can be given more than once.")
    List<String> fields = List.of();

    @Override
    int run(GatewayClient gateway, String id) {
      String path = GatewayClient.importPath(id) + "/undo";
      ObjectNode request = Wire.object();
      keys.forEach(key -> request.withArrayProperty("keys").add(key));
      fields.forEach(field -> request.withArrayProperty("fields").add(field));
      JsonNode losses =
          (request.isEmpty() ? gateway.get(path) : gateway.post(path + "?check=true", request))
              .path("warnings");
      losses.forEach(loss -> output.note(loss.asText()));
      if (!losses.isEmpty() && !preview && !yes && !output.confirm("Undo it all the same?")) {
        throw new CommandFailed("Nothing was undone.");
      }
      String uuid =
          gateway
              .post(path, request.put("mode", preview ? "preview" : "apply"))
              .path("uuid")
              .asText();
      int status = Summary.exitStatus(output.follow(gateway, uuid));
      if (!output.json && !preview) {
        gateway
            .pages(GatewayClient.importPath(uuid) + "/operations?status=skipped", 20)
            .path("items")
            .forEach(
                row ->
                    output
                        .out()
                        .println(
                            Summary.plain(
                                "  "
                                    + row.path("key").asText()
                                    + ": "
                                    + row.path("result_message").asText())));
      }
      return status;
    }
  }

  /** Lists the imports that changed a SKU. */
  @Command(
      name = "history",
      description = "Lists each import that changed a SKU: when, by whom, from and to.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = "  sluice history KETTLE-1")
  public static final class History extends GatewayCommand {
    @CommandLine.Parameters(paramLabel = "SKU", description = "In any letter case.")
    String sku = "";

    @CommandLine.Option(
        names = "--limit",
        paramLabel = "N",
        description = "How many imports at most, up to 1,000. Default: 100.")
    int limit = 100;

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway) {
      JsonNode history =
          gateway.get("/V1/history?sku=" + StoreCall.encode(sku) + "&pageSize=" + limit);
      output.print(
          history,
          () -> {
            if (history.path("items").isEmpty()) {
              output
                  .out()
                  .println(Summary.plain("No import in the ledger has changed " + sku + "."));
            }
            for (JsonNode entry : history.path("items")) {
              output
                  .out()
                  .println(
                      Summary.plain(
                          entry.path("time").asText().replaceFirst("\\.\\d+", "")
                              + "  import "
                              + entry.path("uuid").asText()
                              + " by "
                              + entry.path("user_id").asText()
                              + ", store "
                              + entry.path("store").asText()));
              entry
                  .path("changes")
                  .forEach(
                      change -> output.out().println("    " + Summary.plain(Diff.change(change))));
            }
          });
      return 0;
    }
  }
}
