package dev.sluice.launcher.commands;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.client.Connection;
import dev.sluice.shared.bus.Wire;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Writes a store's data as CSV or as a workbook. */
@Command(
    name = "export",
    description = "Writes a store's data in the format that imports it.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice export --type product --output catalogue.csv",
      "  sluice export --type stock > stock.csv",
      "  sluice export --category 'Default Category/Kitchen' --columns name,price -o kitchen.xlsx"
    })
public final class ExportCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  @CommandLine.Option(
      names = "--type",
      paramLabel = "T",
      description =
          "product, stock, advanced_pricing, category, attribute, customer, customer_address, customer_group, order, shipment or url_rewrite. Default: product.")
  String type = "product";

  @CommandLine.Option(
      names = "--format",
      paramLabel = "F",
      description = "csv or xlsx. Default: xlsx if the output ends so, and else csv.")
  @Nullable String format;

  @CommandLine.Option(
      names = "--columns",
      paramLabel = "A,B",
      description = "Only these columns, and those that an import needs with them.")
  @Nullable String columns;

  @CommandLine.Option(
      names = "--category",
      paramLabel = "PATH|ID",
      description = "Only the products in this category, or in one below it.")
  @Nullable String category;

  @CommandLine.Option(
      names = "--attribute-set",
      paramLabel = "NAME",
      description = "Only the products of this attribute set.")
  @Nullable String attributeSet;

  @CommandLine.Option(
      names = "--skus",
      paramLabel = "A,B",
      description = "Only these products. Commas or line breaks part them.")
  @Nullable String skus;

  @CommandLine.Option(names = "--emails", paramLabel = "A,B", description = "Only these customers.")
  @Nullable String emails;

  @CommandLine.Option(
      names = "--orders",
      paramLabel = "A,B",
      description = "Only these orders, or their shipments.")
  @Nullable String orders;

  @CommandLine.Option(
      names = "--changed-since",
      paramLabel = "TIME",
      description =
          "Only what was saved since a day or a time, such as 2026-03-01. A change of price or stock alone may not count.")
  @Nullable String changedSince;

  @CommandLine.Mixin final StoreOption store = new StoreOption();

  @CommandLine.Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: standard output.")
  @Nullable Path file;

  @Override
  public Integer call() {
    try (Connection connection = Connection.open(Map.of(), spec.commandLine().getErr()::println)) {
      String path = store.path("/export");
      if (file == null) {
        connection.client().download(path, question(), System.out);
      } else {
        connection.client().download(path, question(), file);
      }
    }
    return 0;
  }

  private JsonNode question() {
    boolean workbook = file != null && Strings.CI.endsWith(file.toString(), ".xlsx");
    return Wire.object()
        .put("type", type)
        .put("format", requireNonNullElse(format, workbook ? "xlsx" : "csv"))
        .put("columns", columns)
        .put("category", category)
        .put("attribute_set", attributeSet)
        .put("skus", skus)
        .put("emails", emails)
        .put("orders", orders)
        .put("changed_since", changedSince);
  }
}
