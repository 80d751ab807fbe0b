package dev.sluice.gateway.http;

import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.running.LookupTables;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeNames;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.SupplierOptions;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.schema.SupplierAttributes;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks what a request names outside itself: the store's attributes, and its lookups' tables.
 * Where those are out of reach just now, the import checks them as it runs.
 */
record OutsideChecks(Bus bus, Ledger ledger) {
  private static final int PATIENCE_SECONDS = 20;
  private static final Logger LOG = LoggerFactory.getLogger(OutsideChecks.class);

  /** Adds its faults to those of the body. */
  void check(ImportRequest request, ApiCall call, Keys body) {
    String store = request.options().store();
    ImportRef ref = ImportRef.none(bus, store, call.limits());
    SupplierOptions supplier = request.options().supplied();
    if (supplier.matchBy() != null
        || (supplier.variants() != null && !supplier.variants().varyBy().isEmpty())) {
      bus.directory()
          .reaching(store)
          .flatMap(
              node ->
                  attempt(
                      () ->
                          bus.call(
                              node,
                              Channels.DESCRIBE,
                              new SchemaWanted(ref, SchemaWanted.Part.PRODUCTS))))
          .ifPresent(
              json ->
                  body.check(
                      () ->
                          SupplierAttributes.check(
                              supplier, () -> Wire.fromJson(json, StoreSchema.Catalog.class))));
    }
    if (!supplier.onlyOnCreate().isEmpty()) {
      attempt(() -> productColumns(ref, request))
          .ifPresent(known -> requireKnown(supplier.onlyOnCreate(), known, body));
    }

    for (TableSpec table : RuleParameters.tables(request)) {
      attempt(() -> problem(ref, table))
          .filter(problem -> !problem.isEmpty())
          .ifPresent(
              problem -> body.fault("source", "names no table that can be used. " + problem));
    }
  }

  private List<String> productColumns(ImportRef ref, ImportRequest request) {
    ImportRequest plain =
        new ImportRequest(
            request.source(),
            Format.DETECTED,
            List.of(),
            List.of(),
            request.options().withType("product").with(SupplierOptions.NONE));
    return bus.call(
            bus.leastBusy(Role.CONVERTER),
            Channels.TRY,
            new RowBatch(new StagingJob(ref, 0, plain, Map.of()), List.of("sku"), 1, List.of()))
        .targets();
  }

  private static void requireKnown(List<String> columns, List<String> known, Keys body) {
    columns.stream()
        .filter(
            column ->
                !known.contains(column)
                    && !ProductColumns.IGNORED.contains(column)
                    && !column.startsWith(AttributeNames.FEATURE))
        .forEach(
            column ->
                body.fault(
                    "only_on_create",
                    "names "
                        + RowFault.quote(column)
                        + ", which is no column of products."
                        + Names.of(known, name -> name).hint(column)));
  }

  private String problem(ImportRef ref, TableSpec table) {
    try {
      new LookupTables(bus, ledger.sources()).read(ref, table);
      return "";
    } catch (ImportFault fault) {
      return Causes.of(fault);
    }
  }

  private static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Threads.await(
          Threads.supply(() -> Optional.of(work.get()))
              .completeOnTimeout(Optional.empty(), PATIENCE_SECONDS, TimeUnit.SECONDS));
    } catch (ImportFault | PassingFault | HandedBack unreachable) {
      LOG.debug("A request's check is left to its import: {}", unreachable.getMessage());
      return Optional.empty();
    }
  }
}
