package dev.sluice.launcher.commands;

import dev.sluice.launcher.client.Connection;
import dev.sluice.shared.extension.StoreCall;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Writes a store's data as CSV. */
@Command(
    name = "export",
    description = "Writes a store's data in the format that imports it.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice export --type product --output catalogue.csv",
      "  sluice export --type stock > stock.csv"
    })
public final class ExportCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  @CommandLine.Option(
      names = "--type",
      paramLabel = "T",
      description = "product, stock or advanced_pricing. Default: product.")
  String type = "product";

  @CommandLine.Mixin final StoreOption store = new StoreOption();

  @CommandLine.Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: standard output.")
  @Nullable Path file;

  @Override
  public Integer call() {
    try (Connection connection = Connection.open(Map.of(), spec.commandLine().getErr()::println)) {
      String path = store.path("/export?type=" + StoreCall.encode(type));
      if (file == null) {
        connection.client().download(path, System.out);
      } else {
        connection.client().download(path, file);
      }
    }
    return 0;
  }
}
