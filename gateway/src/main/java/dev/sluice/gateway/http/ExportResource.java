package dev.sluice.gateway.http;

import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.export.CsvFile;
import dev.sluice.gateway.export.ExportRequest;
import dev.sluice.gateway.export.Pages;
import dev.sluice.gateway.export.XlsxFile;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.columns.ColumnGuide;
import dev.sluice.shared.columns.ExportColumns;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.stores.ExportWanted;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Exports a store's data, through an exchange node that has its settings. */
final class ExportResource {
  private static final String UNSEEN_CHANGES =
      "Magento moves a product's time of change when it is saved. A change of price or stock alone, by an import or an order, may not move it, and such products are then left out.";

  private final Bus bus;

  ExportResource(Bus bus) {
    this.bus = bus;
  }

  Object byQuery(ApiCall call) {
    return export(call, StoresResource.nodeFor(bus, call), ExportRequest.read(call.query()));
  }

  Object byBody(ApiCall call) throws IOException {
    String node = StoresResource.nodeFor(bus, call);
    List<ApiError.Fault> misplaced =
        call.parameters().keySet().stream()
            .map(name -> ApiError.fault(name, "belongs in the body of a POST."))
            .toList();
    if (!misplaced.isEmpty()) {
      throw ApiError.invalid(misplaced);
    }
    return export(call, node, call.withJson(ExportRequest::read));
  }

  Object choices(ApiCall call) {
    StoreSchema schema = schema(call, StoresResource.nodeFor(bus, call));
    Keys query = call.query();
    Optional<ExportWanted.Type> asked = ExportRequest.type(query);
    query.refuseUnknownKeys();
    query.finish();
    ExportWanted.Type type = asked.orElseThrow();
    ExportColumns columns = new ExportColumns(type, schema);
    return Map.of(
        "columns",
        new ColumnGuide(type.importType(), schema)
            .describe(columns.all()).stream()
                .map(
                    column ->
                        Map.of(
                            "code",
                            column.code(),
                            "label",
                            column.label(),
                            "group",
                            column.group(),
                            "key",
                            columns.keys().contains(column.code())))
                .toList(),
        "filters",
        ExportRequest.filters(type),
        "categories",
        !ExportRequest.filters(type).contains("category")
            ? List.of()
            : schema.categoryPaths().stream().map(StoreSchema.Named::name).distinct().toList(),
        "attribute_sets",
        !ExportRequest.filters(type).contains("attributeSet")
            ? List.of()
            : schema.products().sets().stream().map(StoreSchema.AttributeSet::name).toList(),
        "notes",
        type == ExportWanted.Type.PRODUCT ? Map.of("changedSince", UNSEEN_CHANGES) : Map.of());
  }

  private Object export(ApiCall call, String node, ExportRequest request) {
    StoreSchema schema = schema(call, node);
    ExportRequest.Resolved resolved = request.in(schema);
    List<String> header = resolved.header();
    String id = UUID.randomUUID().toString();
    String name = request.type().importType();
    Pages pages =
        new Pages(
            request.keys(),
            (keys, after) ->
                bus.call(
                    node,
                    Channels.EXPORT,
                    new ExportWanted(
                        id,
                        call.path("store"),
                        request.type(),
                        header,
                        resolved.filter(),
                        keys,
                        after)));
    if (request.format() == ExportRequest.Format.CSV) {
      return Routes.Download.csv(
          name + ".csv", CsvFile.parts(header, pages, request.type().ofCustomers()));
    }
    Set<String> numeric =
        new ColumnGuide(name, schema)
            .describe(header).stream()
                .filter(
                    column ->
                        Set.of(Target.Kind.NUMBER, Target.Kind.BOOLEAN).contains(column.kind()))
                .map(Target::code)
                .collect(toSet());
    return new Routes.Bytes(name + ".xlsx", new XlsxFile(name, header, numeric, pages));
  }

  private StoreSchema schema(ApiCall call, String node) {
    ImportRef ref = ImportRef.none(bus, call.path("store"), call.limits());
    return new StoreSchema(part -> bus.call(node, Channels.DESCRIBE, new SchemaWanted(ref, part)));
  }
}
