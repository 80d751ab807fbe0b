package dev.sluice.exchange.category;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rows.EntityValues;
import dev.sluice.exchange.state.StoredCategories;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compares and saves the attribute values of one category, a scope at a time. */
final class CategoryValues {
  private static final Set<String> OWN_FIELDS =
      Set.of("name", "is_active", "include_in_menu", "position", "available_sort_by");

  /** Magento's API cannot take a store view's own value of these away. */
  private static final Set<String> STICKY = Set.of("name", "is_active", "include_in_menu");

  private static final String URL_KEY = "url_key";
  private static final String URL_PATH = "url_path";

  private final StoreSession store;
  private final List<String> path;
  private final EntityValues values;
  private final Consumer<String> warnings;

  /** Takes the path that an undo is to name it by. */
  CategoryValues(StoreSession store, List<String> path, Consumer<String> warnings) {
    this.warnings = warnings;
    this.store = store;
    this.path = path;
    this.values = new EntityValues(store.schema().categories().attributes(), OWN_FIELDS);
  }

  /** The changes of one that is to be created, with each set in the body. */
  List<Change> ofNew(Map<String, String> wanted, ObjectNode body) {
    return values.apply(Map.of(), wanted, body);
  }

  /** Of its default values. */
  Optional<CallWay.Write> compare(JsonNode stored, Map<String, String> wanted) {
    Map<String, String> held = StoredCategories.values(stored);
    ObjectNode body = body(stored, wanted);
    List<Change> changes =
        values.apply(held, wanted, body, (code, before) -> undo(stored, null, code, before));
    return CallWay.Write.of(
        changes,
        () -> {
          if (changes.stream().anyMatch(change -> change.field().equals(URL_KEY))) {
            releaseAddresses(stored);
          }
          save(StoreCall.ALL, body);
        });
  }

  /**
   * Of a store view's values.
   *
   * @param unproven the codes of those that are written though the view shows them; emptied then
   */
  Optional<CallWay.Write> compare(
      JsonNode stored,
      String view,
      JsonNode shown,
      Map<String, String> wanted,
      Set<String> unproven) {
    Map<String, String> defaults = StoredCategories.values(stored);
    Map<String, String> held = StoredCategories.values(shown);
    Map<String, String> compared = new HashMap<>(held);
    compared
        .keySet()
        .removeIf(
            code ->
                unproven.contains(code)
                    || ("".equals(wanted.get(code))
                        && Objects.equals(held.get(code), defaults.get(code))));
    ObjectNode body = body(stored, wanted);
    List<Change> changes =
        values
            .apply(
                compared,
                wanted,
                body,
                (code, before) ->
                    undo(stored, view, code, before.equals(defaults.get(code)) ? "" : before))
            .stream()
            .map(change -> change.in(view))
            .toList();
    wanted.forEach(
        (code, value) -> {
          if (value.isEmpty() && !STICKY.contains(code)) {
            inherit(body, code);
          } else if (value.isEmpty() && body.has(code)) {
            values.put(body, code, defaults.getOrDefault(code, ""));
            warnings.accept(
                "Magento's API cannot make a store view follow a category's default "
                    + code
                    + " again, so the view got a copy of it. To have it follow later changes, tick \"Use Default Value\" in the admin panel.");
          }
        });
    return CallWay.Write.of(
        changes,
        () -> {
          save(view, body);
          unproven.clear();
        });
  }

  /**
   * A move gives each store view a copy of the category's address, and the shop goes on using that
   * whatever the default URL key becomes. Nothing shows such a copy, and once the key has changed
   * no save mends the address. So each view that follows the default key loses its copy first. One
   * with a key of its own keeps that, and the store gives it its address again.
   */
  private void releaseAddresses(JsonNode stored) {
    Map<String, String> defaults = StoredCategories.values(stored);
    for (StoreSchema.View view : store.schema().sites().views()) {
      for (JsonNode shown :
          StoredCategories.read(store, view.code(), List.of(stored.path("id").asInt())).values()) {
        Map<String, String> held = StoredCategories.values(shown);
        if (held.containsKey(URL_PATH)
            && Objects.equals(held.get(URL_KEY), defaults.get(URL_KEY))) {
          ObjectNode body = body(stored, Map.of());
          inherit(body, URL_PATH);
          save(view.code(), body);
        }
      }
    }
  }

  /** A store view's save leaves what it does not name as it is, whether own or inherited. */
  private void inherit(ObjectNode body, String code) {
    if (OWN_FIELDS.contains(code)) {
      body.putNull(code);
    } else {
      values.put(body, code, "");
    }
  }

  private static ObjectNode body(JsonNode stored, Map<String, String> wanted) {
    ObjectNode body = Wire.object().put("id", stored.path("id").asInt());
    if (!wanted.getOrDefault(URL_KEY, "").isEmpty()) {
      Fields.putCustom(body, "save_rewrites_history", "1");
    }
    return body;
  }

  private List<Object> undo(JsonNode stored, @Nullable String view, String code, String value) {
    return List.of(
        new CategoryItem(
            path,
            view,
            Map.of(code, value),
            new CategoryItem.Earlier(stored.path("id").asInt(), null, 0)));
  }

  private void save(String scope, ObjectNode body) {
    store.call(
        StoreCall.put(
                "V1/categories/" + body.path("id").asInt(), Wire.object().set("category", body))
            .in(scope));
  }
}
