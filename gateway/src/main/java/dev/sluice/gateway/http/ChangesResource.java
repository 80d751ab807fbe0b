package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.gateway.changes.ChangeSummary;
import dev.sluice.gateway.changes.Undos;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Statuses;
import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.request.UndoScope;
import dev.sluice.shared.settings.StoreSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells what imports change, and takes that back. */
final class ChangesResource {
  /** An import's summary stands while these do. */
  private record Version(
      long id, ImportStatus.Counts counts, String phase, @Nullable String finishedAt) {}

  private final Ledger ledger;
  private final Directory nodes;
  private final ImportsResource imports;
  private final Cache<Version, ChangeSummary> summaries =
      Caffeine.newBuilder().maximumSize(200).build();

  ChangesResource(Ledger ledger, ImportsResource imports, Directory nodes) {
    this.nodes = nodes;
    this.ledger = ledger;
    this.imports = imports;
  }

  static ArrayNode json(List<Change> changes) {
    ArrayNode json = Wire.array();
    for (Change change : changes) {
      ObjectNode one =
          json.addObject()
              .put("field", change.field())
              .put("from", change.from())
              .put("to", change.to());
      if (change.view() != null) {
        one.put("store_view", change.view());
      }
    }
    return json;
  }

  Object summary(ApiCall call) {
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    return summaryOf(status).json().set("hindered", status.hindered());
  }

  Object history(ApiCall call) {
    Keys query = call.query();
    String sku = query.required("sku", "key");
    int size = query.number("page_size", 1, 1000).orElse(100);
    query.finish();
    query
        .text("store")
        .filter(store -> !store.equals(Statuses.SANDBOX))
        .ifPresent(call::requireStore);
    long before =
        query
            .text("after")
            .map(uuid -> ImportsResource.find(ledger, call, uuid).id())
            .orElse(Long.MAX_VALUE);
    return Map.of(
        "items",
        ledger
            .changes()
            .history(sku, call.caller().stores(), query.text("store").orElse(null), before, size)
            .stream()
            .map(
                entry ->
                    Wire.object()
                        .put("uuid", entry.uuid())
                        .put("store", entry.store())
                        .put("entity_type", entry.type())
                        .put("user_id", entry.user())
                        .put("time", entry.time())
                        .set("changes", json(entry.changes())))
            .toList());
  }

  Object undoLimits(ApiCall call) {
    return Map.of("warnings", losses(undoable(call)));
  }

  Object undo(ApiCall call) throws IOException {
    Optional<Integer> wait = ImportsResource.waitSeconds(call);
    ImportStatus undone = undoable(call);
    List<String> losses = losses(undone);
    String uuid =
        call.withOptionalJson(
            body -> {
              Keys given = body.node("import").isMissingNode() ? body : body.object("import");
              Oversight asked = requireNonNullElse(RequestReader.oversight(given), Oversight.NONE);
              String name = ImportsResource.uuid(given);
              given.refuseUnknownKeys();
              body.warnings().addAll(losses);
              return imports.create(
                  name,
                  Undos.request(
                      undone,
                      ledger.imports().request(undone.id()).options(),
                      asked,
                      UndoScope.WHOLE),
                  call,
                  body);
            });
    return wait.isPresent()
        ? imports.await(call, uuid, wait.get(), ImportsResource.AT_REST)
        : Map.of("uuid", uuid, "warnings", losses);
  }

  private ImportStatus undoable(ApiCall call) {
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    if (status.finishedAt() == null) {
      throw new ApiError(409, "The import has not ended. Wait for it, or cancel it.");
    }
    if (status.mode().equals("preview")) {
      throw new ApiError(409, "The import was a preview, and wrote nothing.");
    }
    if (status.sandbox()
        && !nodes.addressesOf(status.configuredStore()).contains(status.storeAddress())) {
      throw new ApiError(409, StoreSettings.SANDBOX_GONE + " There is nothing to undo.");
    }
    if (nodes.movedTo(status.configuredStore(), status.storeAddress()).isPresent()) {
      throw new ApiError(
          409,
          "The import wrote to "
              + status.storeAddress()
              + ", and its store has another address now. To undo it, set the address back.");
    }
    if (!ImportStatus.undoable(status.entityType())) {
      throw new ApiError(
          409,
          "An import of the type "
              + status.entityType()
              + " cannot be undone. Its rows' changes show the earlier values.");
    }
    if (!ledger.imports().undoable(status.id())) {
      throw new ApiError(
          409, "The ledger no longer has the import's earlier values, or never had them.");
    }
    return status;
  }

  /** What an undo cannot bring back. */
  private List<String> losses(ImportStatus status) {
    ChangeSummary summary = summaryOf(status);
    boolean products = status.entityType().equals("product");
    boolean whole = Set.of("category", "customer").contains(status.entityType());
    List<String> losses = new ArrayList<>();
    if (products && summary.deletes() > 0) {
      losses.add(
          "Deleted products ("
              + summary.deletes()
              + ") are made again with new ids. Their reviews, their videos, and their places in carts, wish lists and other products' lists do not come back.");
    }
    if (products && summary.creates() > 0) {
      losses.add(
          "Products that the import created ("
              + summary.creates()
              + ") are deleted, with whatever was added to them since. Categories and options that it created stay.");
    }
    if (whole && summary.deletes() > 0) {
      losses.add("What the import deleted (" + summary.deletes() + ") does not come back.");
    }
    if (whole && summary.creates() > 0) {
      losses.add("What the import created (" + summary.creates() + ") stays.");
    }
    return losses;
  }

  /** Of what is due while nothing is written, and else of what was written. */
  private ChangeSummary summaryOf(ImportStatus status) {
    return requireNonNull(
        summaries.get(
            new Version(status.id(), status.counts(), status.phase(), status.finishedAt()),
            version -> {
              ChangeSummary summary =
                  new ChangeSummary(ledger.imports().request(status.id()).options());
              ledger
                  .changes()
                  .forEach(
                      status.id(),
                      status.mode().equals("preview")
                              || status.awaitsApproval()
                              || (status.awaitsStart() && status.undoes() == null)
                          ? UnitChanges.Kind.DUE
                          : UnitChanges.Kind.MADE,
                      summary);
              return summary;
            }));
  }
}
