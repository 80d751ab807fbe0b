package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.schema.Options;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Products as they would be after writes that a check does not make, for the rows that build on
 * those.
 */
final class Foresight {
  private static final String ENTRIES = "media_gallery_entries";

  private Foresight() {}

  /** The default values after a draft. */
  static StoredProduct after(Draft draft) {
    return inView(draft, draft.stored, code -> false);
  }

  /** What a store view shows after a draft of the default values. Its own values stay. */
  static StoredProduct inView(Draft draft, StoredProduct view, Predicate<String> provenOwn) {
    Map<String, String> values = Fields.values(draft.body);
    values
        .keySet()
        .removeIf(
            code -> !view.value(code).equals(draft.stored.value(code)) || provenOwn.test(code));
    values.put("sku", draft.sku());
    ObjectNode parts = draft.body.deepCopy().retain("attribute_set_id", ENTRIES);
    parts
        .path(ENTRIES)
        .forEach(
            entry -> {
              if (entry.has("content")) {
                ((ObjectNode) entry)
                    .put(
                        "file", "/" + ((ObjectNode) entry).remove("content").path("name").asText());
              }
            });
    return view.with(parts.put("id", draft.isNew() ? -1 : view.id()), values);
  }

  /** A product after some of its rows. One that is new gets the given id. */
  static StoredProduct after(
      StoreSession store, StoredProduct stored, List<String> items, int newId) {
    Map<String, String> values = new HashMap<>();
    for (String json : items) {
      ProductItem item = Wire.fromJson(json, ProductItem.class);
      if (item.view() == null) {
        values.putAll(item.values());
        item.newOptions()
            .forEach(
                (code, labels) ->
                    values.put(
                        code,
                        Options.of(store)
                            .foresee(
                                requireNonNull(store.schema().products().attributes().get(code)),
                                labels.get(0))));
      }
      if (stored.id() == 0) {
        values.putIfAbsent("sku", item.sku());
        values.putIfAbsent("type_id", Draft.impliedType(item));
      }
      if (item.type() != null) {
        values.put("type_id", item.type());
      }
    }
    return stored.with(Wire.object().put("id", stored.id() == 0 ? newId : stored.id()), values);
  }
}
