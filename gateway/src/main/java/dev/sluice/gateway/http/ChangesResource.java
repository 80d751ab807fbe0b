package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.changes.ChangeSummary;
import dev.sluice.gateway.changes.Summaries;
import dev.sluice.gateway.changes.UndoChoice;
import dev.sluice.gateway.changes.Undos;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Statuses;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.ExtensionAttributes;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.request.UndoScope;
import dev.sluice.shared.settings.StoreSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/** Tells what imports change, and takes that back. */
final class ChangesResource {
  private static final int MOST_CHOSEN = 10_000;
  private static final int MOST_SHOWN = 20;

  private final Ledger ledger;
  private final Directory nodes;
  private final ImportsResource imports;
  private final Summaries summaries;

  ChangesResource(Ledger ledger, ImportsResource imports, Directory nodes) {
    this.nodes = nodes;
    this.ledger = ledger;
    this.imports = imports;
    this.summaries = new Summaries(ledger);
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
    return summaries.of(status).json().set("hindered", status.hindered());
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
                        .put("name", entry.name())
                        .put("undoes", entry.undoes())
                        .put("approved_by", entry.approvedBy())
                        .put("store", entry.store())
                        .put("entity_type", entry.type())
                        .put("user_id", entry.user())
                        .put("time", entry.time())
                        .set("changes", json(entry.changes())))
            .toList());
  }

  Object changedKeys(ApiCall call) {
    Keys query = call.query();
    String part = query.text("search").orElse("");
    query.finish();
    return Map.of("items", ledger.keyLists().changed(part, call.caller().stores()));
  }

  Object undoLimits(ApiCall call) {
    ImportStatus status = undoable(call);
    ChangeSummary summary = summaries.of(status);
    return Map.of(
        "warnings",
        Undos.losses(status.entityType(), summary, UndoScope.WHOLE),
        "fields",
        summary.fields());
  }

  Object undo(ApiCall call) throws IOException {
    Optional<Integer> wait = ImportsResource.waitSeconds(call);
    ImportStatus undone = undoable(call);
    Keys query = call.query();
    boolean onlyCheck = query.flag("check");
    query.finish();
    Started started = call.withOptionalJson(body -> start(call, undone, body, onlyCheck));
    if (onlyCheck) {
      return Map.of("warnings", started.warnings());
    }
    return wait.isPresent()
        ? imports.await(call, started.uuid(), wait.get(), ImportsResource.AT_REST)
        : started;
  }

  /** An undo that was started. */
  record Started(String uuid, List<String> warnings) {}

  private Started start(ApiCall call, ImportStatus undone, Keys body, boolean onlyCheck) {
    boolean wrapped = !body.node("import").isMissingNode();
    Keys given = wrapped ? body.object("import") : body;
    Oversight asked = requireNonNullElse(RequestReader.oversight(given), Oversight.NONE);
    // A choice that went unheeded would undo everything.
    Function<String, List<String>> chosen =
        name -> chosen(wrapped && given.node(name).isMissingNode() ? body : given, name);
    UndoScope scope = new UndoScope(chosen.apply("keys"), chosen.apply("fields"), false);
    String uuid = ImportsResource.uuid(given);
    given.refuseUnknownKeys();
    if (wrapped) {
      body.noteUnknownKeys();
    }
    ImportOptions before = ledger.imports().request(undone.id()).options();
    ImportRequest request =
        Undos.request(
            undone,
            before.withExtensionAttributes(
                ExtensionAttributes.either(
                    given.extensionAttributes(), before.extensionAttributes())),
            asked,
            scope);
    imports.validators().request(request, body);
    body.finish();
    List<String> losses =
        scope.equals(UndoScope.WHOLE)
            ? Undos.losses(undone.entityType(), summaries.of(undone), scope)
            : checked(undone, scope, body);
    if (onlyCheck) {
      return new Started(uuid, losses);
    }
    body.warnings().addAll(losses);
    return new Started(
        imports.create(uuid, Optional.ofNullable(undone.name()), request, call, body), losses);
  }

  private static List<String> chosen(Keys body, String name) {
    JsonNode list = body.node(name);
    if (list.isMissingNode()) {
      return List.of();
    }
    List<String> chosen = body.texts(name).stream().map(String::strip).toList();
    if (!list.isArray()
        || chosen.isEmpty()
        || chosen.size() < list.size()
        || chosen.size() > MOST_CHOSEN) {
      body.fault(
          name,
          "must be a list of 1 to "
              + MOST_CHOSEN
              + " texts. To take back all "
              + name
              + ", leave it out.");
    }
    return chosen;
  }

  /** Adds a fault for each choice that the import has no change for, and returns the warnings. */
  private List<String> checked(ImportStatus undone, UndoScope scope, Keys body) {
    UndoChoice choice = new UndoChoice(scope);
    List<String> warnings =
        new ArrayList<>(
            Undos.losses(undone.entityType(), summaries.of(undone, choice::pick), scope));
    choice.unknownKeys().stream()
        .limit(MOST_SHOWN)
        .forEach(
            key ->
                body.fault(
                    "keys", "has " + RowFault.quote(key) + ", which the import did not change."));
    choice.unknownFields().stream()
        .limit(MOST_SHOWN)
        .forEach(
            field ->
                body.fault(
                    "fields",
                    "has "
                        + RowFault.quote(field)
                        + ", which the import did not change. Use one of: "
                        + StringUtils.abbreviate(
                            String.join(", ", summaries.of(undone).fields()), 600)
                        + "."));
    body.finish();
    if (!choice.pickedAny()) {
      body.fault("fields", "names nothing that the import changed for these keys.");
    }
    body.finish();
    if (!choice.along().isEmpty()) {
      warnings.add(
          "These fields belong to the chosen ones, and go back with them: "
              + String.join(", ", choice.along())
              + ".");
    }
    return warnings;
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
}
