package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;

/** Adds, changes and removes the options of product attributes. */
final class OptionEditor {
  // The first three ids belong to the customer attribute gender.
  private int lastId = 3;

  String add(Attribute attribute, JsonObject sent) {
    checkLabel(attribute, sent, "");
    return append(attribute, sent, 0);
  }

  void change(Attribute attribute, String id, JsonObject sent) {
    Option old = get(attribute, id);
    checkLabel(attribute, sent, id);
    attribute.options().remove(old);
    attribute.options().add(option(id, sent, old.sortOrder()));
  }

  void remove(Attribute attribute, String id) {
    attribute.options().remove(get(attribute, id));
  }

  /** Options that come inside an attribute keep their order, and nothing checks their labels. */
  void merge(Attribute attribute, List<JsonObject> options) {
    for (int place = 0; place < options.size() && attribute.hasOptionTable(); place++) {
      JsonObject sent = options.get(place);
      String id = Members.text(sent, "value");
      if (attribute.options().removeIf(option -> option.value().equals(id))) {
        attribute.options().add(option(id, sent, place));
      } else if (!Members.text(sent, "label").isBlank()) {
        append(attribute, sent, place);
      }
    }
  }

  private String append(Attribute attribute, JsonObject sent, int sortOrder) {
    String id = String.valueOf(++lastId);
    attribute.options().add(option(id, sent, sortOrder));
    attribute.change(
        JsonObject.of(
            "default_value", Members.flag(sent, "is_default") ? id : attribute.defaultValue()));
    return id;
  }

  private static void checkLabel(Attribute attribute, JsonObject sent, String ownId) {
    if (!attribute.hasOptionTable()) {
      throw Refusal.bad("The \"%1\" attribute doesn't work with options.", attribute.code());
    }
    String label = Members.text(sent, "label").strip();
    if (label.isEmpty()) {
      throw Refusal.bad("The attribute option label is empty. Enter the value and try again.");
    }
    // Magento looks for the label among the attribute's option ids too.
    if (attribute.options().stream()
        .filter(option -> !option.value().equals(ownId))
        .anyMatch(
            option -> option.label().equalsIgnoreCase(label) || option.value().equals(label))) {
      throw Refusal.bad("Admin store attribute option label \"%1\" is already exists.", label);
    }
  }

  private static Option get(Attribute attribute, String id) {
    return attribute.options().stream()
        .filter(option -> attribute.hasOptionTable() && option.value().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.missing(
                    "The \"%1\" attribute doesn't include an option with \"%2\" ID.",
                    attribute.code(), id));
  }

  private static Option option(String id, JsonObject sent, int sortOrder) {
    var labels = new HashMap<Integer, String>();
    Members.objects(sent, "store_labels")
        .forEach(
            label ->
                labels.put(
                    Members.integer(label, "store_id", 0),
                    Columns.varchar(Members.text(label, "label"))));
    String label = labels.getOrDefault(0, Columns.varchar(Members.text(sent, "label").strip()));
    return new Option(id, label, Members.integer(sent, "sort_order", sortOrder), labels);
  }
}
