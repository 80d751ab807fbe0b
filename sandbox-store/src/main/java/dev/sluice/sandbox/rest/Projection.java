package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code fields} parameter, such as {@code items[sku,name],total_count}. */
public final class Projection {
  private final Map<String, Projection> members = new HashMap<>();

  private Projection() {}

  public static Projection parse(String fields) {
    var root = new Projection();
    var open = new ArrayDeque<Projection>();
    Projection current = root;
    Projection last = root;
    for (String token : fields.replace(" ", "").split("(?<=[\\[\\],])|(?=[\\[\\],])", -1)) {
      switch (token) {
        case "[" -> {
          open.push(current);
          current = last;
        }
        case "]" -> current = open.isEmpty() ? root : open.pop();
        case ",", "" -> {}
        default -> last = current.members.computeIfAbsent(token, name -> new Projection());
      }
    }
    return root;
  }

  /** Trims an answer. PHP turns an empty list into null, and an empty object into a list. */
  public @Nullable Object apply(@Nullable Object value) {
    if (members.isEmpty()) {
      return value;
    }
    if (value instanceof JsonArray items) {
      return items.isEmpty() ? null : Members.array(items.stream().map(this::apply));
    }
    if (!(value instanceof JsonObject object)) {
      return value;
    }
    var kept = new JsonObject();
    for (String name : object.fieldNames()) {
      Projection member = members.get(name);
      if (member != null) {
        boolean byCode = name.equals("custom_attributes") && !member.members.isEmpty();
        kept.put(
            name,
            byCode
                ? member.attributes(object.getJsonArray(name))
                : member.apply(object.getValue(name)));
      }
    }
    return kept.isEmpty() ? new JsonArray() : kept;
  }

  /** Picked attributes keep their old places as keys, so a list with gaps becomes an object. */
  private Object attributes(JsonArray pairs) {
    var byPlace = new JsonObject();
    boolean gaps = false;
    for (int place = 0; place < pairs.size(); place++) {
      JsonObject pair = pairs.getJsonObject(place);
      JsonObject kept =
          members.containsKey(pair.getString("attribute_code"))
              ? pair
              : Members.pick(pair, members.keySet().toArray(String[]::new));
      if (!kept.isEmpty()) {
        gaps |= place != byPlace.size();
        byPlace.put(String.valueOf(place), kept);
      }
    }
    return gaps ? byPlace : Members.array(byPlace.stream().map(Map.Entry::getValue));
  }
}
