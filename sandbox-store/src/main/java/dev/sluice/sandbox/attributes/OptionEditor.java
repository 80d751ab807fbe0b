package dev.sluice.sandbox.attributes;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** Adds, changes and removes the options of product attributes. */
final class OptionEditor {
  // The first three ids belong to the customer attribute gender.
  private int lastId = 3;

  String add(Attribute attribute, JsonObject sent) {
    checkLabel(attribute, sent, "");
    String id = append(attribute, sent, 0);
    afterSaveOfOne(attribute, id, sent);
    return id;
  }

  void change(Attribute attribute, String id, JsonObject sent) {
    Option old = get(attribute, id);
    checkLabel(attribute, sent, id);
    attribute.options().remove(old);
    attribute.options().add(option(id, sent, 0));
    afterSaveOfOne(attribute, id, sent);
  }

  void remove(Attribute attribute, String id) {
    attribute.options().remove(get(attribute, id));
  }

  /**
   * Options that come inside an attribute keep their order and their swatches, and nothing checks
   * their labels. Only those of them that say so are the default afterwards.
   */
  void merge(Attribute attribute, List<JsonObject> options) {
    List<String> defaults = new ArrayList<>();
    for (int place = 0; place < options.size() && attribute.hasOptionTable(); place++) {
      JsonObject sent = options.get(place);
      String id = Members.text(sent, "value");
      if (attribute
          .options()
          .removeIf(option -> option.value().equals(Members.text(sent, "value")))) {
        attribute.options().add(option(id, sent, place));
      } else if (!Members.text(sent, "label").isBlank()) {
        id = append(attribute, sent, place);
      }
      if (Members.flag(sent, "is_default")) {
        defaults.add(id);
      }
    }
    if (!options.isEmpty() && attribute.hasOptionTable()) {
      attribute.change(JsonObject.of("default_value", String.join(",", defaults)));
    }
  }

  /** A save of one option takes its value for its swatch, and forgets a dropdown's default. */
  private static void afterSaveOfOne(Attribute attribute, String id, JsonObject sent) {
    attribute.setSwatch(id, 0, Members.text(sent, "value"));
    if (Members.flag(sent, "is_default") || attribute.swatchType().equals("none")) {
      attribute.change(JsonObject.of("default_value", Members.flag(sent, "is_default") ? id : ""));
    }
  }

  String append(Attribute attribute, JsonObject sent, int sortOrder) {
    String id = String.valueOf(++lastId);
    attribute.options().add(option(id, sent, sortOrder));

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
    labels.values().removeIf(String::isEmpty);
    String label =
        requireNonNullElse(labels.remove(0), Columns.varchar(Members.text(sent, "label").strip()));
    return new Option(id, label, Members.integer(sent, "sort_order", sortOrder), labels);
  }
}
