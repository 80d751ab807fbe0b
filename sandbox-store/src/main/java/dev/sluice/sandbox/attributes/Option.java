package dev.sluice.sandbox.attributes;

import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;

/** One choice of a select attribute, with the labels that store views give it. */
record Option(String value, String label, int sortOrder, Map<Integer, String> storeLabels) {
  Option(String value, String label) {
    this(value, label, 0, Map.of());
  }

  Option withLabel(int storeId, String own) {
    var labels = new HashMap<>(storeLabels);
    labels.put(storeId, own);
    labels.values().removeIf(String::isEmpty);
    return new Option(value, label, sortOrder, labels);
  }

  Option at(int place) {
    return new Option(value, label, place, storeLabels);
  }

  JsonObject json(int storeId) {
    return JsonObject.of("label", storeLabels.getOrDefault(storeId, label), "value", value);
  }
}
