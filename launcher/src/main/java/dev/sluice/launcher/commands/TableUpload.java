package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.shared.request.TableSpec;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Brings the tables of a request's lookups to the gateway, where they are files beside the
 * request's own.
 */
final class TableUpload {
  private TableUpload() {}

  /** Puts the uploads' names into the request. Any other source is the gateway's to find. */
  static void send(ObjectNode request, Path requestFile, GatewayClient gateway) {
    for (JsonNode rule :
        Stream.of("identifier", "function")
            .flatMap(
                key ->
                    request.findParents(key).stream()
                        .filter(found -> found.path(key).asText().equalsIgnoreCase(TableSpec.RULE)))
            .toList()) {
      if (rule.path("parameters") instanceof ObjectNode parameters) {
        String name = parameters.path("source").asText();
        File table =
            new File(name).isAbsolute()
                ? new File(name)
                : new File(requestFile.toAbsolutePath().toFile().getParentFile(), name);
        if (table.isFile()) {
          parameters.put("source", gateway.upload(table.toPath())).put("name", table.getName());
        }
      }
    }
  }
}
