package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.fixes.Action;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.RowLists;
import dev.sluice.gateway.reports.FailedCsv;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Lists an import's rows. */
final class RowsResource {
  private static final int PAGE = 100;
  private static final int LARGEST_PAGE = 1000;

  private final Ledger ledger;

  RowsResource(Ledger ledger) {
    this.ledger = ledger;
  }

  Object list(ApiCall call) {
    Keys query = call.query();
    RowLists.Filter filter =
        new RowLists.Filter(
            query.choice("status", Keys.namesOf(RowStatus.class)).orElse(null),
            query.text("key").orElse(null),
            query.text("search").orElse(query.flag("changed") ? "" : null),
            query.text("cause").flatMap(RowUuid::parse).map(RowUuid::number).orElse(null),
            query.text("key_part").orElse(null));
    int size = Math.min(LARGEST_PAGE, query.number("page_size", 1, Integer.MAX_VALUE).orElse(PAGE));
    Optional<RowUuid> after = query.text("after").flatMap(RowUuid::parse);
    if (after.isEmpty() && query.text("after").isPresent()) {
      query.fault("after", "must be the uuid of a row: the last one of the page before.");
    }
    query.finish();
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    int total =
        !filter.counted()
            ? ledger.rows().count(status.id(), filter)
            : filter.status() == null
                ? status.counts().total()
                : status.counts().of(filter.status());
    List<RowLists.StoredRow> rows =
        total == 0
            ? List.of()
            : ledger
                .rows()
                .page(
                    status.id(),
                    filter,
                    after.map(RowUuid::number).orElse(0),
                    Math.min(size, total));
    return Wire.object().put("total_count", total).set("items", items(status.id(), rows));
  }

  Object causes(ApiCall call) {
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    return Map.of(
        "causes",
        ledger.failures().causes(status.id()).stream()
            .map(
                cause ->
                    Wire.object()
                        .put("count", cause.count())
                        .put("error_code", cause.errorCode())
                        .put("example", cause.example())
                        .put("cause", new RowUuid(status.id(), cause.first()).toString())
                        .put("column", cause.column())
                        .putPOJO("values", Action.shown(cause))
                        .putPOJO("fixes", Action.fitting(cause, status)))
            .toList());
  }

  Object one(ApiCall call) {
    Found found = find(ledger, call);
    return Wire.JSON
        .<ObjectNode>valueToTree(found.status())
        .set("items", items(found.status().id(), List.of(found.row())));
  }

  Object failedCsv(ApiCall call) {
    long id = ImportsResource.find(ledger, call, call.path("uuid")).id();
    return Routes.Download.csv("failed.csv", new FailedCsv(ledger, id).parts());
  }

  /** A row, and its import. */
  record Found(ImportStatus status, RowLists.StoredRow row) {}

  static Found find(Ledger ledger, ApiCall call) {
    return RowUuid.parse(call.path("uuid"))
        .flatMap(
            uuid ->
                ledger
                    .rows()
                    .find(uuid.importId(), uuid.number())
                    .map(row -> new Found(ledger.statuses().withId(uuid.importId()), row)))
        .filter(found -> call.caller().reaches(found.status().configuredStore()))
        .orElseThrow(
            () ->
                new ApiError(404, "There is no row with the uuid \"" + call.path("uuid") + "\"."));
  }

  private ArrayNode items(long importId, List<RowLists.StoredRow> rows) {
    List<String> header = ledger.rows().header(importId);
    if (rows.isEmpty()) {
      return Wire.array();
    }
    ImportRequest request = ledger.imports().request(importId);
    Secrets secrets = Secrets.of(header, request);
    ArrayNode items = Wire.array();
    for (RowLists.StoredRow row : rows) {
      ObjectNode result =
          Wire.object().put("key", row.key()).put("status", row.status().toString());
      items
          .addObject()
          .put("uuid", new RowUuid(importId, row.number()).toString())
          .put("line", row.line())
          .put("key", row.key())
          .put("status", row.status().toString())
          .put(
              "serialized_data",
              Wire.toJson(
                  cells(
                      header, secrets.hidden(List.of(Wire.fromJson(row.cells(), String[].class))))))
          .put(
              "result_serialized_data",
              row.status() == RowStatus.COMPLETED || row.status() == RowStatus.UNCHANGED
                  ? Wire.toJson(result)
                  : null)
          .put("error_code", row.errorCode())
          .put("result_message", row.message())
          .put(
              "error_column",
              row.errorCode() == null ? null : culprit(row, header, request.mapping()))
          .set("changes", ChangesResource.json(Change.made(row.changes())));
    }
    return items;
  }

  /**
   * The source's own column that a failed row's message names. It may be one that the source lacks.
   */
  private static @Nullable String culprit(
      RowLists.StoredRow row, List<String> header, List<MappingSpec> mapping) {
    String named =
        StringUtils.substringAfter(
            StringUtils.substringBefore(requireNonNullElse(row.message(), ""), ":"), ", ");
    String source =
        mapping.stream()
            .filter(entry -> entry.fills(named))
            .flatMap(entry -> entry.sources().stream())
            .map(Names::column)
            .filter(header.stream().map(Names::column).toList()::contains)
            .findFirst()
            .orElse(named);
    String[] cells = Wire.fromJson(row.cells(), String[].class);
    return named.isEmpty()
        ? null
        : header.stream()
            .filter(
                column ->
                    Names.column(column).equals(source)
                        || ProductColumns.of(Names.column(column)).equals(source))
            .findFirst()
            .or(
                () ->
                    IntStream.range(0, Math.min(cells.length, header.size()))
                        .filter(
                            i ->
                                Names.column(header.get(i)).equals("additional_attributes")
                                    && cells[i].contains(named + "="))
                        .mapToObj(header::get)
                        .findFirst())
            .orElse(named);
  }

  /** Cells that have no column go by their place. */
  private static Map<String, String> cells(List<String> header, List<String> cells) {
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < Math.max(cells.size(), header.size()); i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      if (i < header.size() && !header.get(i).isBlank()) {
        named.put(header.get(i), cell);
      } else if (!cell.isEmpty()) {
        named.put("_" + (i + 1), cell);
      }
    }
    return named;
  }
}
