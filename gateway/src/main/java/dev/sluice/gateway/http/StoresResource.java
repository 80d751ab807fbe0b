package dev.sluice.gateway.http;

import static java.util.stream.Collectors.joining;

import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.stores.Explanation;
import dev.sluice.shared.stores.ExportPage;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.text.CsvLines;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Checks and exports stores, and explains their products, through an exchange node that has their
 * settings.
 */
final class StoresResource {
  private final Bus bus;

  StoresResource(Bus bus) {
    this.bus = bus;
  }

  Object doctor(ApiCall call) {
    return bus.call(nodeFor(call), Channels.EXAMINE, call.path("store"));
  }

  Object explain(ApiCall call) {
    Keys query = call.query();
    String sku = query.required("sku");
    query.finish();
    return Optional.ofNullable(
            bus.call(
                    nodeFor(call),
                    Channels.EXPLAIN,
                    new Explanation.Wanted(call.path("store"), sku.strip()))
                .explanation())
        .orElseThrow(
            () ->
                new ApiError(
                    404, "The store has no product with the SKU " + RowFault.quote(sku) + "."));
  }

  Object export(ApiCall call) {
    Keys query = call.query();
    Optional<ExportWanted.Type> type =
        query.choose("type", query.required("type"), Keys.namesOf(ExportWanted.Type.class));
    query.finish();
    String node = nodeFor(call);
    String id = UUID.randomUUID().toString();
    IntFunction<ExportPage> after =
        product ->
            bus.call(
                node,
                Channels.EXPORT,
                new ExportWanted(id, call.path("store"), type.orElseThrow(), product));
    ExportPage first = after.apply(0);
    return Routes.Download.csv(
        type.orElseThrow().name().toLowerCase(Locale.ROOT) + ".csv",
        Stream.concat(
            Stream.of(CsvLines.of(CSVFormat.RFC4180, first.header())),
            Stream.iterate(
                    first, page -> page.lastProduct() > 0, page -> after.apply(page.lastProduct()))
                .map(
                    page ->
                        page.rows().stream()
                            .map(row -> CsvLines.of(CSVFormat.RFC4180, row))
                            .collect(joining()))));
  }

  private String nodeFor(ApiCall call) {
    String store = call.path("store");
    call.requireStore(store);
    return bus.directory().reaching(store).orElseThrow(() -> unknown(store));
  }

  static ApiError unknown(String store) {
    return new ApiError(
        404, "No node with the role exchange has settings for the store \"" + store + "\".");
  }
}
