package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.Connection;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Imports one source, and waits for its end. */
@Command(
    name = "import",
    description = "Imports a file or a URL, and waits for the last row.",
    sortOptions = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:no row failed",
      "1:some rows failed, or await approval",
      "2:the import could not start"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice import products.csv --images ./photos",
      "  sluice import https://example.com/stock.csv --type stock",
      "  sluice import list.xlsx --request supplier.json --behaviour update"
    })
public final class ImportCommand implements Callable<Integer> {
  @CommandLine.Parameters(paramLabel = "FILE|URL", description = "The source.")
  String source = "";

  @Mixin RequestOptions options = new RequestOptions();
  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    ObjectNode request = options.request();
    boolean url = SourceSpec.isUrl(source);
    if (!url) {
      requireReadable(source);
    }
    ObjectNode settings = request.withObjectProperty("import");
    Map<String, String> overrides = new HashMap<>();
    String images =
        options.images != null
            ? options.images
            : url
                    || options.profile != null
                    || settings.has("imagesFileDir")
                    || settings.has("images_file_dir")
                ? ""
                : besideSource();
    boolean local = !images.isEmpty() && !SourceSpec.isUrl(images) && new File(images).exists();
    // The gateway that writes at a later start is not the one in this process.
    boolean later = settings.has("startAt") || settings.has("start_at");
    if (local && new File(images).isDirectory() && !Connection.remote() && !later) {
      // A node in this process reads the folder in place.
      overrides.put("SLUICE_IMPORT_DIR", images);
    } else if (options.images != null && !local) {
      settings.put("imagesFileDir", images);
    }
    if (options.profile == null || settings.has("store")) {
      StoreReach.check(settings.path("store").asText(Settings.DEFAULT_STORE));
    }
    try (Connection connection = Connection.open(overrides, output::note)) {
      GatewayClient gateway = connection.client();
      if ((options.images != null || (later && !Connection.remote()))
          && local
          && overrides.isEmpty()) {
        settings.put("imageArchive", ImageUpload.send(Path.of(images), gateway));
      }
      if (options.requestFile != null) {
        TableUpload.send(request, Path.of(options.requestFile), gateway);
      }
      request
          .withObjectProperty("source")
          .put("sourceType", url ? "http" : "local_file")
          .put("sourceDefinition", url ? source : gateway.upload(Path.of(source)));
      String uuid = gateway.post("/V1/import/csv", request).path("uuid").asText();
      connection.runs(uuid);
      output.note("Import " + uuid + " has started.");
      return Summary.exitStatus(output.follow(gateway, uuid));
    }
  }

  /**
   * A folder named images beside the file is where its images are, unless the user says otherwise.
   */
  private String besideSource() {
    return Path.of(source).toAbsolutePath().resolveSibling("images").toString();
  }

  static void requireReadable(String file) {
    if (new File(file).isDirectory() || !new File(file).canRead()) {
      throw new CommandFailed("\"" + file + "\" is not a file that can be read. Check the path.");
    }
  }
}
