package dev.sluice.launcher.commands;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.request.Presets;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.RowFault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands around suppliers' files. */
public final class SupplierCommands {
  private SupplierCommands() {}

  /** Prints a preset. */
  @Command(
      name = "preset",
      description =
          "Prints a preset as a request, to copy and change. With no name, it lists them.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = {
        "  sluice preset shopify > my-shopify.yml",
        "  sluice import products.csv --request my-shopify.yml"
      })
  public static final class Preset implements Callable<Integer> {
    @CommandLine.Spec CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(
        paramLabel = "NAME",
        arity = "0..1",
        description = "shopify, woocommerce, google, bmecat or yml.")
    String name = "";

    @Override
    public Integer call() {
      String known = name.toLowerCase(Locale.ROOT);
      if (!known.isEmpty() && !Presets.NAMES.contains(known)) {
        throw new CommandFailed(
            "There is no preset \""
                + name
                + "\". Use one of: "
                + String.join(", ", Presets.NAMES)
                + ".");
      }
      (known.isEmpty() ? Presets.NAMES.stream() : Presets.yaml(known).lines())
          .forEach(spec.commandLine().getOut()::println);
      return 0;
    }
  }

  /** Lists the values that had no place. */
  @Command(
      name = "unplaced",
      description =
          "Lists an import's values that a lookup's table lacks, or that the store has no attribute or option for.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = "  sluice unplaced last")
  public static final class UnplacedValues extends ImportCommands.OfImport {

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway, String id) {
      JsonNode answer = gateway.get(GatewayClient.importPath(id) + "/unplaced");
      output.print(
          answer,
          () -> lines(answer.path("items")).map(Summary::plain).forEach(output.out()::println));
      return 0;
    }

    private static Stream<String> lines(JsonNode items) {
      return items.isEmpty()
          ? Stream.of("Every value had a match.")
          : items
              .valueStream()
              .collect(
                  groupingBy(
                      item -> item.path("cause").asText(), LinkedHashMap::new, Collectors.toList()))
              .entrySet()
              .stream()
              .flatMap(
                  cause ->
                      Stream.concat(
                          Stream.of(cause.getKey() + ":"),
                          cause.getValue().stream()
                              .map(
                                  item ->
                                      "  "
                                          + item.path("value").asText()
                                          + "  ("
                                          + item.path("rows").asInt()
                                          + ")")));
    }
  }

  /** Lists kept edits. */
  @Command(
      name = "kept",
      description =
          "Lists the values that were edited in the store, and that keepEdits has left alone.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = {"  sluice kept", "  sluice kept KETTLE-1"})
  public static final class Kept extends GatewayCommand {
    @CommandLine.Parameters(
        paramLabel = "SKU",
        arity = "0..1",
        description = "Default: all products.")
    String sku = "";

    @CommandLine.Mixin final StoreOption store = new StoreOption();

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway) {
      ObjectNode all = Wire.object();
      ArrayNode items = all.putArray("items");
      for (int before = -1; items.size() > before; ) {
        before = items.size();
        gateway
            .get(
                store.path(
                    "/kept?pageSize=1000&sku="
                        + StoreCall.encode(sku)
                        + "&after="
                        + StoreCall.encode(items.path(before - 1).path("sku").asText())))
            .path("items")
            .forEach(items::add);
      }
      output.print(
          all,
          () ->
              (items.isEmpty()
                      ? Stream.of("No edit in the store is being kept.")
                      : items.valueStream().map(Kept::line))
                  .map(Summary::plain)
                  .forEach(output.out()::println));
      return 0;
    }

    private static String line(JsonNode value) {
      return value.path("sku").asText()
          + "  "
          + value.path("field").asText()
          + (value.hasNonNull("store_view") ? " (" + value.path("store_view").asText() + ")" : "")
          + ": the store has "
          + RowFault.shown(value.path("in_store").textValue())
          + ", the file "
          + RowFault.shown(value.path("in_file").textValue());
    }
  }

  /** Releases kept edits. */
  @Command(
      name = "release",
      description = "Lets kept values follow the file again, from its next import on.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = {"  sluice release KETTLE-1 --field price", "  sluice release --all"})
  public static final class Release extends GatewayCommand {
    @CommandLine.Parameters(
        paramLabel = "SKU",
        arity = "0..*",
        description = "Default: all products.")
    List<String> skus = new ArrayList<>();

    @CommandLine.Option(
        names = "--field",
        paramLabel = "F",
        description = "Only this field. May be given several times.")
    List<String> fields = new ArrayList<>();

    @CommandLine.Option(names = "--all", description = "Needed where no SKU and no field is given.")
    boolean all;

    @CommandLine.Mixin final StoreOption store = new StoreOption();

    @Override
    int run(GatewayClient gateway) {
      if (!all && skus.isEmpty() && fields.isEmpty()) {
        throw new CommandFailed("Name a SKU or a --field, or give --all.");
      }
      JsonNode answer =
          gateway.post(
              store.path("/kept/release"),
              Wire.JSON.valueToTree(Map.of("keys", skus, "fields", fields, "all", all)));
      output.print(
          answer,
          () ->
              output
                  .out()
                  .println(
                      "Released: "
                          + answer.path("released").asInt()
                          + ". The next import writes the file's values."));
      return 0;
    }
  }
}
