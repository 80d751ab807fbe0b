package dev.sluice.exchange.attribute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.schema.OptionCalls;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Writes options over REST. It never uses the route that changes one option, which wipes that
 * option's swatch. A save of the attribute with all of its options leaves swatches alone.
 */
record RestOptions(StoreSession store) implements OptionWay {
  @Override
  public String name() {
    return Way.REST;
  }

  @Override
  public void write(
      JsonNode attribute, List<OptionEdit> edits, BiConsumer<OptionEdit, Refusal> refused) {
    store.exclusively(
        () -> {
          if (edits.stream().anyMatch(OptionEdit.Create.class::isInstance)) {
            create(attribute, edits, refused);
          }
          if (!edits.stream().allMatch(OptionEdit.Create.class::isInstance)) {
            saveAll(attribute.path("attribute_code").asText(), edits);
          }
          return true;
        });
  }

  /** Only the route for one option gives it the blank swatch without which it is not shown. */
  private void create(
      JsonNode attribute, List<OptionEdit> edits, BiConsumer<OptionEdit, Refusal> refused) {
    int place = attribute.path("options").size();
    try {
      for (OptionEdit edit : edits) {
        if (edit instanceof OptionEdit.Create create) {
          try {
            OptionCalls.add(store, attribute, create.label(), place++);
          } catch (Refusal refusal) {
            if (refusal.worthRepeating() || refusal.kind() != Refusal.Kind.FINAL) {
              throw refusal;
            }
            refused.accept(edit, refusal);
          }
        }
      }
    } finally {
      OptionCalls.restoreDefault(store, attribute);
    }
  }

  /** The save sets each option's labels and place, and the default, so all of these go along. */
  private void saveAll(String code, List<OptionEdit> edits) {
    JsonNode attribute = store.call(StoreCall.get(OptionCalls.route(code)));
    List<StoredOptions.Option> options =
        new ArrayList<>(new OptionReader(store).read(code, attribute, true, List.of()).options());
    Map<String, Map<Integer, String>> relabelled = new HashMap<>();
    Map<String, Integer> places = new HashMap<>();
    for (OptionEdit edit : edits) {
      if (edit instanceof OptionEdit.Relabel relabel) {
        relabelled
            .computeIfAbsent(relabel.option().name(), first -> new HashMap<>())
            .put(relabel.view(), relabel.label());
      } else if (edit instanceof OptionEdit.Reorder reorder) {
        reorder.options().forEach(option -> places.put(option.name(), places.size()));
      }
    }
    options.sort(Comparator.comparingInt(option -> option.in(places, Integer.MAX_VALUE)));
    List<String> defaults = List.of(attribute.path("default_value").asText("").split(",", -1));
    ObjectNode body = OptionCalls.unchanged(attribute);
    ArrayNode all = body.putArray("options");
    for (StoredOptions.Option option : options) {
      Map<Integer, String> labels = new TreeMap<>(option.labels());
      labels.putAll(option.in(relabelled, Map.of()));
      ArrayNode own =
          all.addObject()
              .put("value", option.id())
              .put("label", option.label())
              .put("sort_order", all.size())
              .put("is_default", defaults.contains(option.id()))
              .putArray("store_labels");
      labels.values().removeIf(String::isEmpty);
      labels.forEach((view, label) -> own.addObject().put("store_id", view).put("label", label));
    }
    OptionCalls.save(store, body);
  }
}
