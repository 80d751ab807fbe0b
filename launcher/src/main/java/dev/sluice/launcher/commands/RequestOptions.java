package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.request.ImportOptions;
import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options that make up a request to import. The gateway checks them. */
final class RequestOptions {
  @CommandLine.Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "What the import is called in lists. Default: the file's name.")
  @Nullable String name;

  @CommandLine.Option(
      names = "--type",
      paramLabel = "T",
      description =
          "product, stock, advanced_pricing, category, attribute, customer, customer_address, customer_composite, customer_group, order, shipment or url_rewrite. Default: told from the header. Imports of customer_address, customer_composite, order and shipment cannot be undone.")
  @Nullable String type;

  @CommandLine.Option(
      names = {"--behaviour", "--behavior"},
      paramLabel = "B",
      description = "add, create, update, replace or delete. Default: add.")
  @Nullable String behaviour;

  @CommandLine.Option(
      names = "--store",
      paramLabel = "NAME",
      description = "The store's name. Default: default.")
  @Nullable String store;

  @CommandLine.Option(
      names = "--images",
      paramLabel = "WHERE",
      description =
          "The folder, zip or URL that image names are relative to. Default: the folder images beside the file.")
  @Nullable String images;

  @CommandLine.Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "shopify, woocommerce, google, bmecat or yml.")
  @Nullable String preset;

  @CommandLine.Option(
      names = "--group-by",
      paramLabel = "COLUMN",
      description =
          "Makes the rows that share a value of this column the variants of one configurable.")
  @Nullable String groupBy;

  @CommandLine.Option(
      names = "--vary-by",
      paramLabel = "CODE,...",
      description =
          "The attributes that those variants differ by. Default: the dropdowns that differ.")
  @Nullable String varyBy;

  @CommandLine.Option(
      names = "--match-by",
      paramLabel = "CODE",
      description = "Finds products by this attribute, such as a barcode, in place of the SKU.")
  @Nullable String matchBy;

  @CommandLine.Option(
      names = "--only-on-create",
      paramLabel = "COLUMN,...",
      description = "Writes these columns only to new products.")
  @Nullable String onlyOnCreate;

  @CommandLine.Option(
      names = "--keep-edits",
      description = "Leaves values alone that were edited in the store since Sluice wrote them.")
  boolean keepEdits;

  @CommandLine.Option(
      names = "--create-missing-options",
      description = "Creates option labels that the store lacks.")
  boolean createMissingOptions;

  @CommandLine.Option(
      names = "--create-missing-groups",
      description = "Creates the customer groups that tier prices and customers name.")
  boolean createMissingGroups;

  @CommandLine.Option(
      names = "--stop-on-error",
      description = "Checks the whole source first, and writes nothing if a row is bad.")
  boolean stopOnError;

  @CommandLine.Option(
      names = "--preview",
      description = "Shows what would change, and writes nothing.")
  boolean preview;

  @CommandLine.Option(
      names = "--approval",
      description = "Shows what would change, and waits for \"sluice approve\".")
  boolean approval;

  @CommandLine.Option(
      names = "--start-at",
      paramLabel = "TIME",
      description =
          "Checks the source now, and writes at this time, such as 2030-11-29T08:00+01:00.")
  @Nullable String startAt;

  @CommandLine.Option(
      names = "--undo-at",
      paramLabel = "TIME",
      description = "Takes the import back at this time. A gateway must be running then.")
  @Nullable String undoAt;

  @CommandLine.Option(
      names = "--guard",
      paramLabel = "KEY=LIMIT",
      description =
          "Waits for approval past a limit: maxPriceChangePercent, maxDeletes or maxOutOfStockPercent.")
  Map<String, String> guards = Map.of();

  @CommandLine.Option(
      names = "--format",
      paramLabel = "KEY=VALUE",
      description =
          "A key of the request's format, such as encoding=windows-1250 or dateFormat=dd/MM/yyyy.")
  Map<String, String> format = Map.of();

  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Another key of the request's import, such as channel=rest or priority=5.")
  Map<String, String> more = Map.of();

  @CommandLine.Option(
      names = "--request",
      paramLabel = "FILE",
      description =
          "A request in JSON or YAML, for a mapping and rules. The other options override it.")
  @Nullable String requestFile;

  @CommandLine.Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "Goes by a saved profile. The other options override it.")
  @Nullable String profile;

  ObjectNode request() {
    ObjectNode request = requestFile == null ? Wire.object() : read(requestFile);
    Map<String, @Nullable String> given = new LinkedHashMap<>(more);
    given.put("importType", type);
    given.put("importBehaviour", behaviour);
    given.put("store", store);
    given.put(
        "createMissingOptions", createMissingOptions ? "true" : more.get("createMissingOptions"));
    given.put("validationStrategy", stopOnError ? "stop-on-error" : more.get("validationStrategy"));
    given.put("mode", preview ? "preview" : approval ? "approval" : more.get("mode"));
    given.compute("name", (key, set) -> name != null ? name : set);
    given.compute("startAt", (key, set) -> startAt != null ? startAt : set);
    given.compute("undoAt", (key, set) -> undoAt != null ? undoAt : set);
    given.compute("preset", (key, set) -> preset != null ? preset : set);
    given.compute("matchBy", (key, set) -> matchBy != null ? matchBy : set);
    given.compute("onlyOnCreate", (key, set) -> onlyOnCreate != null ? onlyOnCreate : set);
    given.compute("createMissingGroups", (key, set) -> createMissingGroups ? "true" : set);
    given.compute("keepEdits", (key, set) -> keepEdits ? "true" : set);
    ObjectNode options = Wire.object();
    if (profile == null) {
      options.put("importType", ImportOptions.GUESSED_TYPE).put("importBehaviour", "add");
    } else {
      request.put("profile", profile);
    }
    request.path("import").forEachEntry((key, value) -> set(options, key, value));
    given.forEach(
        (key, value) -> {
          if (value != null) {
            set(options, key, TextNode.valueOf(value));
          }
        });
    if (!guards.isEmpty() && options.hasNonNull("guards") && !options.path("guards").isObject()) {
      throw new CommandFailed("guards must be an object of limits.");
    }
    if (groupBy != null) {
      set(variants(options), "groupBy", TextNode.valueOf(groupBy));
    }
    if (varyBy != null) {
      set(variants(options), "varyBy", TextNode.valueOf(varyBy));
    }
    guards.forEach(
        (key, value) -> set(options.withObjectProperty("guards"), key, TextNode.valueOf(value)));
    format.forEach(
        (key, value) -> set(request.withObjectProperty("format"), key, TextNode.valueOf(value)));
    return request.set("import", options);
  }

  private static ObjectNode variants(ObjectNode options) {
    return options.path("variants") instanceof ObjectNode given
        ? given
        : options.putObject("variants");
  }

  /** Replaces the key however it is spelled. */
  private static void set(ObjectNode object, String key, JsonNode value) {
    object
        .properties()
        .removeIf(entry -> entry.getKey().replace("_", "").equalsIgnoreCase(key.replace("_", "")));
    object.set(key, value);
  }

  private static ObjectNode read(String file) {
    ImportCommand.requireReadable(file);
    try {
      JsonNode json =
          file.endsWith(".json")
              ? Wire.JSON.readTree(new File(file))
              : new YAMLMapper()
                  .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                  .readTree(new File(file));
      if (json.has("feeds")) {
        if (json.path("feeds").size() != 1
            || !(json.path("feeds").elements().next() instanceof ObjectNode feed)) {
          throw new CommandFailed(file + " must hold one request, or just one feed.");
        }
        // As a feed's profile is exported.
        json = feed.remove(List.of("source", "schedule", "timeZone", "missing", "staleAfterHours"));
      }
      if (json instanceof ObjectNode request
          && Stream.of("source", "format", "import")
              .allMatch(key -> !request.has(key) || request.path(key).isObject())) {
        return request;
      }
      throw new CommandFailed(
          file + " must hold a request: an object with format, convertingRules or import.");
    } catch (IOException e) {
      throw new CommandFailed(file + " is not valid JSON or YAML: " + Causes.of(e));
    }
  }
}
