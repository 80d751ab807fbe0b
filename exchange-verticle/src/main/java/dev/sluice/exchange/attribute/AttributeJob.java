package dev.sluice.exchange.attribute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.schema.SchemaReader;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Strings;

/**
 * One attribute's rows: the attribute itself, then each row's options and sets. Neither is ever
 * removed.
 */
final class AttributeJob {
  private static final String ROUTE = "V1/products/attributes";
  private static final String INPUT = "frontend_input";

  /** The API has these flags as texts, and the others as booleans. */
  private static final Set<String> TEXT_FLAGS =
      Set.of(
          "is_unique",
          "is_searchable",
          "is_comparable",
          "is_visible_on_front",
          "is_visible_in_advanced_search",
          "is_used_for_promo_rules",
          "used_in_product_listing");

  private final Batch batch;
  private final StoreSession store;
  private final Rows<AttributeItem> rows;
  private final AttributeSets sets;
  private final Outcomes outcomes;
  private final String code;
  private JsonNode stored = MissingNode.getInstance();

  AttributeJob(
      Batch batch,
      StoreSession store,
      Rows<AttributeItem> rows,
      AttributeSets sets,
      Outcomes outcomes) {
    this.batch = batch;
    this.store = store;
    this.rows = rows;
    this.sets = sets;
    this.outcomes = outcomes;
    this.code = rows.first().code();
  }

  void run() {
    reread();
    CallJob<AttributeItem> all = new CallJob<>(batch, rows, rows.open());
    if (batch.options().behaviour() == Behaviour.DELETE) {
      all.run(
          () ->
              CallWay.Write.of(
                  stored.isMissingNode()
                      ? List.of()
                      : List.of(Change.of("attribute_code", code, "")),
                  () -> store.call(StoreCall.delete(ROUTE + "/" + code))),
          this::reread);
      return;
    }
    Map<String, String> fields = all.merged(AttributeItem::fields);
    if (!all.admitted(!stored.isMissingNode())
        || !all.run(() -> definition(fields), this::reread)) {
      return;
    }
    for (Rows.Row<AttributeItem> row : rows.open()) {
      CallJob<AttributeItem> one = new CallJob<>(batch, rows, List.of(row));
      boolean options =
          one.run(
              () ->
                  options(
                      row.item().options(),
                      fields.getOrDefault(INPUT, stored.path(INPUT).asText())),
              this::reread);
      if (options
          && one.run(() -> labels(row.item().labels()), this::reread)
          && !stored.isMissingNode()) {
        one.run(() -> sets.join(code, row.item().sets(), row.item().group()), sets::forget);
      }
    }
  }

  private Optional<CallWay.Write> definition(Map<String, String> wanted) {
    Map<String, String> held = Fields.values(stored);
    boolean isNew = stored.isMissingNode();
    if (isNew && !wanted.containsKey(INPUT)) {
      throw new RowFault(
          RowFault.Code.NOT_FOUND,
          INPUT,
          RowFault.quote(code)
              + " is not an attribute in the store, and a new one needs a frontend_input, such as text or select.");
    }
    if (!isNew
        && !wanted.getOrDefault(INPUT, stored.path(INPUT).asText()).equals(held.get(INPUT))) {
      throw RowFault.value(
          INPUT,
          wanted.getOrDefault(INPUT, ""),
          "is not this attribute's kind, which is "
              + held.get(INPUT)
              + ". The store cannot change it.");
    }
    ObjectNode body = Wire.object().put("attribute_code", code);
    List<Change> changes = new ArrayList<>();
    if (isNew) {
      body.put("default_frontend_label", code).put("scope", "global").put("is_required", false);
      changes.add(Change.of("attribute_code", "", code));
    } else {
      body.setAll(whole());
    }
    wanted.forEach(
        (field, value) -> {
          if (!value.equals(held.get(field))) {
            changes.add(Change.of(field, held.getOrDefault(field, ""), value));
            body.set(
                field,
                Strings.CS.startsWithAny(field, "is_", "used_") && !TEXT_FLAGS.contains(field)
                    ? BooleanNode.valueOf(value.equals("1"))
                    : TextNode.valueOf(value));
          }
        });
    JsonNode request = Wire.object().set("attribute", body);
    return CallWay.Write.of(
        changes,
        () -> {
          store.call(
              isNew
                  ? StoreCall.post(ROUTE, request, StoreCall.Effect.ONCE)
                  : StoreCall.put(ROUTE + "/" + code, request));
          if (isNew) {
            outcomes.warn(
                "New attributes were made. Restart the store's queue consumers before products get values for them, since a running one does not see them.");
          }
        });
  }

  /** What a save leaves out, the store sets to its defaults. */
  private ObjectNode whole() {
    return stored.isMissingNode()
        ? Wire.object()
        : stored.<ObjectNode>deepCopy().remove(List.of("options", "extension_attributes"));
  }

  /** An empty label lets the store view follow the default. */
  private Optional<CallWay.Write> labels(Map<Integer, String> wanted) {
    Map<Integer, String> labels = new TreeMap<>();
    stored
        .path("frontend_labels")
        .forEach(label -> labels.put(label.path("store_id").asInt(), label.path("label").asText()));
    List<Change> changes =
        store.schema().sites().views().stream()
            .filter(view -> wanted.containsKey(view.id()))
            .map(
                view ->
                    Change.of(
                            "frontend_label",
                            labels.getOrDefault(view.id(), ""),
                            wanted.getOrDefault(view.id(), ""))
                        .in(view.code()))
            .filter(change -> !Objects.equals(change.from(), change.to()))
            .toList();
    labels.putAll(wanted);
    ObjectNode body = whole();
    ArrayNode list = body.putArray("frontend_labels");
    labels.forEach((view, label) -> list.addObject().put("store_id", view).put("label", label));
    return CallWay.Write.of(
        changes,
        () -> store.call(StoreCall.put(ROUTE + "/" + code, Wire.object().set("attribute", body))));
  }

  private Optional<CallWay.Write> options(List<String> labels, String input) {
    if (!labels.isEmpty() && !input.endsWith("select")) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          "options",
          "only a select or multiselect has options, and " + code + " is " + input + ".");
    }
    Set<String> known =
        SchemaReader.options(stored.path("options")).stream()
            .map(option -> Names.fold(option.label()))
            .collect(Collectors.toCollection(HashSet::new));
    int place = known.size();
    List<String> missing = labels.stream().filter(label -> known.add(Names.fold(label))).toList();
    return CallWay.Write.of(
        missing.stream().map(label -> Change.of("options (" + label + ")", "", label)).toList(),
        () ->
            store.exclusively(
                () ->
                    IntStream.range(0, missing.size())
                        .mapToObj(
                            i ->
                                store.call(
                                    StoreCall.post(
                                        ROUTE + "/" + code + "/options",
                                        Wire.object()
                                            .set(
                                                "option",
                                                Wire.object()
                                                    .put("label", missing.get(i))
                                                    .put("sort_order", place + i + 1)),
                                        StoreCall.Effect.ONCE)))
                        .toList()));
  }

  private void reread() {
    try {
      stored = store.call(StoreCall.get(ROUTE + "/" + code));
    } catch (Refusal refusal) {
      if (refusal.kind() != Refusal.Kind.NOT_FOUND) {
        throw refusal;
      }
      stored = MissingNode.getInstance();
    }
  }
}
