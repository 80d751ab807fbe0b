package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Checks a store. */
@Command(
    name = "doctor",
    description = "Checks a store, and says how to mend each fault. Exits with 1 if there is one.",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice doctor", "  sluice doctor --store outlet --json"})
public final class DoctorCommand extends GatewayCommand {
  @CommandLine.Mixin final StoreOption store = new StoreOption();

  @Override
  int run(GatewayClient gateway) {
    JsonNode diagnosis = gateway.get(store.path("/doctor"));
    output.print(
        diagnosis,
        () -> {
          output.out().println("The store at " + diagnosis.path("store").asText());
          diagnosis
              .path("findings")
              .forEach(
                  finding ->
                      output
                          .out()
                          .printf(
                              "  %-8s %-18s %s%n",
                              finding.path("level").asText(),
                              finding.path("check").asText(),
                              Summary.plain(finding.path("message").asText())));
        });
    return diagnosis.findValuesAsText("level").contains("fault") ? 1 : 0;
  }
}
