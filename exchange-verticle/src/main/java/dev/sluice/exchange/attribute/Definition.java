package dev.sluice.exchange.attribute;

import static dev.sluice.shared.columns.AttributeColumns.CODE;
import static dev.sluice.shared.columns.AttributeColumns.INPUT;
import static dev.sluice.shared.columns.AttributeColumns.LABEL;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.schema.OptionCalls;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.columns.AttributeColumns;
import dev.sluice.shared.item.AttributeItem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The save of an attribute's own settings and its store views' labels, and what it changes. */
record Definition(ObjectNode body, List<Step.Owned> changes) {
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

  /**
   * Later rows count over earlier ones.
   *
   * @param stored as REST gives it; missing for a new one
   * @param views the store views' codes, by their ids
   */
  static Definition of(
      String code,
      List<Rows.Row<AttributeItem>> rows,
      JsonNode stored,
      Map<Integer, String> views) {
    Definition save =
        new Definition(
            stored.isMissingNode()
                ? Wire.object()
                    .put(CODE, code)
                    .put("default_frontend_label", code)
                    .put("scope", "global")
                    .put("is_required", false)
                : OptionCalls.unchanged(stored),
            new ArrayList<>());
    Map<String, Rows.Row<AttributeItem>> byField = new LinkedHashMap<>();
    Map<Integer, Rows.Row<AttributeItem>> byView = new TreeMap<>();
    for (Rows.Row<AttributeItem> row : rows) {
      row.item().fields().keySet().forEach(field -> byField.put(field, row));
      row.item().labels().keySet().forEach(view -> byView.put(view, row));
    }
    if (stored.isMissingNode() && byField.containsKey(INPUT)) {
      save.changes.add(new Step.Owned(byField.get(INPUT), Change.of(CODE, "", code)));
    }
    Map<String, String> held = Fields.values(stored);
    byField.forEach((field, row) -> save.set(row, field, held.getOrDefault(field, "")));
    if (!byView.isEmpty()) {
      save.label(byView, stored, views);
    }
    return save;
  }

  private void set(Rows.Row<AttributeItem> row, String field, String held) {
    String value = row.item().fields().getOrDefault(field, "");
    if (value.equals(held)) {
      return;
    }
    boolean flag = AttributeColumns.FLAGS.contains(field);
    body.set(
        field,
        flag && !TEXT_FLAGS.contains(field)
            ? BooleanNode.valueOf(value.equals("1"))
            : TextNode.valueOf(value));
    Change change = Change.of(field, held, value);
    changes.add(
        new Step.Owned(
            row,
            held.isEmpty()
                ? change
                : change.traced(
                    Trace.of(
                        field,
                        held,
                        value,
                        AttributeItem.of(row.item().code(), Map.of(field, held), Map.of())))));
  }

  /** A save replaces all labels. An empty one lets the store view follow the default. */
  private void label(
      Map<Integer, Rows.Row<AttributeItem>> byView, JsonNode stored, Map<Integer, String> views) {
    Map<Integer, String> labels = storedLabels(stored);
    byView.forEach(
        (view, row) -> {
          String held = labels.getOrDefault(view, "");
          String label = row.item().labels().getOrDefault(view, "");
          if (views.containsKey(view) && !label.equals(held)) {
            labels.put(view, label);
            changes.add(
                new Step.Owned(
                    row,
                    Change.of(LABEL, held, label)
                        .in(views.get(view))
                        .traced(
                            Trace.of(
                                LABEL,
                                held,
                                label,
                                AttributeItem.of(
                                    row.item().code(), Map.of(), Map.of(view, held))))));
          }
        });
    ArrayNode list = body.putArray("frontend_labels");
    labels.forEach((view, label) -> list.addObject().put("store_id", view).put("label", label));
  }

  private static Map<Integer, String> storedLabels(JsonNode attribute) {
    Map<Integer, String> labels = new TreeMap<>();
    attribute
        .path("frontend_labels")
        .forEach(label -> labels.put(label.path("store_id").asInt(), label.path("label").asText()));
    return labels;
  }
}
