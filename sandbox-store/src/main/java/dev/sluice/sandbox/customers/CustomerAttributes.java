package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.CustomAttributes;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Service;
import dev.sluice.sandbox.stores.SeedRow;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The attributes of customers and of their addresses. Safe to add to from any thread. */
public final class CustomerAttributes {
  private record Definition(
      String entity,
      String code,
      String label,
      String input,
      boolean required,
      boolean custom,
      List<Map.Entry<String, String>> options) {
    JsonObject json() {
      Stream<JsonObject> choices =
          options.stream()
              .map(option -> JsonObject.of("label", option.getValue(), "value", option.getKey()));
      return JsonObject.of(
          "attribute_code",
          code,
          "frontend_input",
          input,
          "frontend_label",
          label,
          "store_label",
          label,
          "required",
          required,
          "user_defined",
          custom,
          "system",
          !custom,
          "visible",
          true,
          "backend_type",
          backendType(),
          "options",
          Members.array(choices));
    }

    String backendType() {
      if (!custom) {
        return "static";
      }
      return switch (input) {
        case "select", "boolean" -> "int";
        case "date" -> "datetime";
        case "textarea", "multiselect" -> "text";
        default -> "varchar";
      };
    }
  }

  static final String CUSTOMER = "customer";
  static final String ADDRESS = "customer_address";

  private final List<Definition> definitions = new CopyOnWriteArrayList<>();
  private final AtomicInteger lastOptionId = new AtomicInteger(1000);

  public CustomerAttributes() {
    for (SeedRow row : SeedRow.load(CustomerAttributes.class, "attributes.txt")) {
      definitions.add(
          new Definition(
              row.text(0),
              row.text(1),
              row.text(2),
              row.text(3),
              row.words(4).contains("required"),
              false,
              row.pairs(5)));
    }
  }

  public void addTo(Routes routes) {
    Service service =
        routes.service("Magento_Customer::customer", "Customer\\Api\\CustomerMetadataInterface");
    Map.of("attributeMetadata/customer", CUSTOMER, "attributeMetadata/customerAddress", ADDRESS)
        .forEach(
            (path, entity) ->
                service
                    .get(path, request -> Members.array(of(entity).map(Definition::json)))
                    .get(
                        path + "/custom",
                        request ->
                            Members.array(
                                of(entity).filter(Definition::custom).map(Definition::json))));
  }

  public void add(String entity, String code, String input, List<String> labels) {
    if (!entity.equals(CUSTOMER) && !entity.equals(ADDRESS)) {
      throw new IllegalArgumentException(
          "The entity is customer or customer_address, not " + entity);
    }
    var options = new ArrayList<Map.Entry<String, String>>();
    if (input.equals("boolean")) {
      options.addAll(List.of(Map.entry("1", "Yes"), Map.entry("0", "No")));
    } else if (input.endsWith("select")) {
      options.add(Map.entry("", " "));
      labels.forEach(
          label -> options.add(Map.entry(String.valueOf(lastOptionId.incrementAndGet()), label)));
    }
    definitions.add(new Definition(entity, code, code, input, false, true, options));
  }

  String backendType(String entity, String code) {
    return of(entity)
        .filter(definition -> definition.code().equals(code))
        .map(Definition::backendType)
        .findFirst()
        .orElse("");
  }

  /** Applies the custom attributes that were sent to a stored entity. Unknown ones are dropped. */
  void apply(String entity, JsonObject sent, JsonObject stored) {
    var values = new JsonObject();
    Members.objects(stored, "custom_attributes")
        .forEach(pair -> values.put(pair.getString("attribute_code"), pair.getValue("value")));
    values.mergeIn(Members.object(sent, "custom_attributes"));
    var pairs = new JsonArray();
    of(entity)
        .filter(Definition::custom)
        .forEach(
            definition -> {
              String text = Columns.text(Members.text(values, definition.code()));
              if (!text.isEmpty()) {
                pairs.add(
                    CustomAttributes.pair(
                        definition.code(),
                        definition.input().equals("date") ? datetime(text) : text));
              }
            });
    stored.remove("custom_attributes");
    if (!pairs.isEmpty()) {
      stored.put("custom_attributes", pairs);
    }
  }

  static String datetime(String text) {
    return Columns.datetime(text).orElseThrow(() -> Refusal.bad("Invalid date"));
  }

  /** Copies the named texts that were sent. An empty one clears the value. */
  static void copyTexts(JsonObject sent, JsonObject stored, List<String> names) {
    for (String name : names) {
      if (!Members.text(sent, name).isEmpty()) {
        stored.put(name, Columns.varchar(sent.getString(name)));
      } else if (sent.containsKey(name)) {
        stored.remove(name);
      }
    }
  }

  private Stream<Definition> of(String entity) {
    return definitions.stream().filter(definition -> definition.entity().equals(entity));
  }
}
