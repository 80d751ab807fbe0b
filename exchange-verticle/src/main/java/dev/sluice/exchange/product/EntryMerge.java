package dev.sluice.exchange.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Lays a file's entries over one of a product's lists. The store replaces such a list whole, and
 * makes anew each entry that comes without its id, so stored entries are kept and changed in place.
 *
 * @param keyField the field that tells entries apart
 * @param orderField numbered on for new entries that do not give it
 * @param fields the others that a file or an undo can set
 * @param defaults what a new entry needs and a file may leave out
 * @param childField the field of each entry's own list, which {@code children} merges
 */
record EntryMerge(
    String keyField,
    String orderField,
    List<String> fields,
    Map<String, Object> defaults,
    String childField,
    @Nullable EntryMerge children) {
  EntryMerge(
      String keyField, String orderField, List<String> fields, Map<String, Object> defaults) {
    this(keyField, orderField, fields, defaults, "", null);
  }

  /** Notes the change in the draft, and returns the new list if there is one. */
  Optional<ArrayNode> plan(Draft draft, ProductList list, JsonNode held, List<ListEntry> given) {
    draft.compared = true;
    ArrayNode merged = merge(held, given, draft.replaces(given));
    return draft.change(
            list.column(),
            show(held, given),
            show(merged, given),
            () ->
                draft
                    .undo()
                    .list(list, entries(held))
                    .trace(list.column(), state(held), state(merged)))
        ? Optional.of(merged)
        : Optional.empty();
  }

  /** A stored list, as the entries that would make it. A field that is null there clears. */
  List<ListEntry> entries(JsonNode held) {
    Set<String> seen = new HashSet<>();
    return held.valueStream()
        .filter(stored -> seen.add(Names.fold(stored.path(keyField).asText())))
        .map(
            stored -> {
              Map<String, Object> values = new TreeMap<>();
              Stream.concat(fields.stream(), Stream.of(orderField))
                  .forEach(
                      field ->
                          values.put(
                              field, stored.has(field) ? stored.get(field) : NullNode.instance));
              return new ListEntry(
                  stored.path(keyField).asText(),
                  values,
                  children == null ? List.of() : children.entries(stored.path(childField)));
            })
        .toList();
  }

  /**
   * The same before a save as after it, although the store fills in a price's type and renames
   * files.
   */
  private String state(JsonNode list) {
    return Digests.of(
        show(list, entries(list))
            .replace("price_type=fixed", "price_type=0")
            .replaceAll("_file=.*?(?= \\w+=)", "")
            .getBytes(UTF_8));
  }

  private ArrayNode merge(JsonNode held, List<ListEntry> given, boolean replace) {
    Map<String, ObjectNode> entries = new LinkedHashMap<>();
    ArrayNode merged = Wire.array();
    for (JsonNode stored : held) {
      boolean named = given.stream().anyMatch(entry -> same(entry, stored));
      if (named || !replace) {
        entries.putIfAbsent(
            Names.fold(stored.path(keyField).asText()),
            merged.addObject().setAll((ObjectNode) stored.deepCopy()));
      }
    }
    for (ListEntry entry : given) {
      ObjectNode target =
          entries.computeIfAbsent(
              Names.fold(entry.key()),
              absent -> {
                int order =
                    merged
                            .valueStream()
                            .mapToInt(other -> other.path(orderField).asInt())
                            .max()
                            .orElse(0)
                        + 1;
                return merged
                    .addObject()
                    .put(keyField, entry.key())
                    .put(orderField, order)
                    .setAll((ObjectNode) Wire.JSON.valueToTree(defaults));
              });
      target.setAll((ObjectNode) Wire.JSON.valueToTree(entry.fields()));
      if (children != null && !entry.children().isEmpty()) {
        target.set(childField, children.merge(target.path(childField), entry.children(), replace));
      }
    }
    return merged;
  }

  /**
   * The list in words, with the fields that the file gives. Equal words mean that nothing changes.
   */
  private String show(JsonNode entries, List<ListEntry> given) {
    return entries
        .valueStream()
        .map(
            stored -> {
              List<ListEntry> own = given.stream().filter(entry -> same(entry, stored)).toList();
              String fields =
                  own.stream()
                      .flatMap(entry -> entry.fields().keySet().stream())
                      .distinct()
                      .sorted()
                      .map(field -> field + "=" + value(stored.path(field)))
                      .collect(joining(" "));
              String inner =
                  children == null
                      ? ""
                      : children.show(
                          stored.path(childField),
                          own.stream().flatMap(entry -> entry.children().stream()).toList());
              return stored.path(keyField).asText()
                  + (fields.isEmpty() ? "" : " (" + fields + ")")
                  + (inner.isEmpty() ? "" : ": [" + inner + "]");
            })
        .sorted()
        .collect(joining(", "));
  }

  /** The store leaves out some fields that are 0. */
  private static String value(JsonNode field) {
    return StringUtils.defaultIfEmpty(Fields.text(field), "0");
  }

  private boolean same(ListEntry entry, JsonNode stored) {
    return Names.fold(entry.key()).equals(Names.fold(stored.path(keyField).asText()));
  }
}
