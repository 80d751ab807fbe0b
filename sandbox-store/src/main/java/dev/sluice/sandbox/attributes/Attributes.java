package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Service;
import dev.sluice.sandbox.stores.SeedRow;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The attributes of one kind of entity. */
public final class Attributes {
  private final Map<String, Attribute> byCode = new LinkedHashMap<>();
  private final AtomicInteger newestId = new AtomicInteger();

  private Attributes(String table, String entityTypeId) {
    SeedRow.load(Attributes.class, table).forEach(row -> add(seeded(row, entityTypeId)));
  }

  public static Attributes ofProducts(boolean websitePrices) {
    var attributes = new Attributes("product.txt", "4");
    if (websitePrices) {
      Stream.of("price", "special_price", "cost", "msrp")
          .forEach(code -> attributes.get(code).change(JsonObject.of("scope", "website")));
    }
    return attributes;
  }

  public static Attributes ofCategories() {
    return new Attributes("category.txt", "3");
  }

  public Optional<Attribute> find(String code) {
    return Optional.ofNullable(byCode.get(code));
  }

  /** Finds an attribute by its code or its id. */
  public Attribute get(String name) {
    return find(Columns.key(name))
        .or(
            () ->
                all().filter(attribute -> name.equals(String.valueOf(attribute.id()))).findFirst())
        .orElseThrow(
            () ->
                Refusal.missing(
                    "The attribute with a \"%1\" attributeCode doesn't exist. Verify the attribute and try again.",
                    name));
  }

  public Stream<Attribute> all() {
    return byCode.values().stream();
  }

  public String backendType(String code) {
    return find(code).map(Attribute::backendType).orElse("");
  }

  /** Safe to call from any thread. */
  public int newestId() {
    return newestId.get();
  }

  /** Adds the routes that read these attributes, below {@code path}. */
  public void addReadRoutes(Service service, String path) {
    service
        .get(
            path,
            request ->
                Criteria.required(request)
                    .answer(
                        all(), Attribute::setting, attribute -> attribute.json(request.storeId())))
        .get(
            path + "/:attributeCode", request -> alone(get(request.text("attributeCode")), request))
        .get(
            path + "/:attributeCode/options",
            request -> get(request.text("attributeCode")).optionsJson(request.storeId()));
  }

  static JsonObject alone(Attribute attribute, Request request) {
    return attribute
        .json(request.storeId())
        .put("extension_attributes", JsonObject.of("is_pagebuilder_enabled", false));
  }

  void add(Attribute attribute) {
    byCode.put(attribute.code(), attribute);
    newestId.accumulateAndGet(attribute.id(), Math::max);
  }

  void remove(Attribute attribute) {
    byCode.remove(attribute.code());
  }

  private static Attribute seeded(SeedRow row, String entityTypeId) {
    List<String> traits = row.words(6);
    var settings =
        new JsonObject()
            .put("attribute_id", Integer.parseInt(row.text(0)))
            .put("attribute_code", row.text(1))
            .put("entity_type_id", entityTypeId)
            .put("frontend_input", row.text(3).isEmpty() ? null : row.text(3))
            .put("backend_type", row.text(4))
            .put("scope", row.text(5))
            .put("is_required", traits.contains("required"))
            .put("is_visible", !traits.contains("hidden"))
            .put("is_user_defined", traits.contains("user"))
            .put("is_unique", traits.contains("unique") ? "1" : "0")
            .put("apply_to", Members.array(row.words(7).stream()));
    if (!row.text(2).isEmpty()) {
      settings.put("default_frontend_label", row.text(2));
    }
    if (!row.text(8).isEmpty()) {
      settings.put("default_value", row.text(8));
    }
    if (!row.text(9).isEmpty()) {
      settings.put("source_model", "Magento\\" + row.text(9));
    }
    return new Attribute(
        settings,
        row.pairs(10).stream().map(pair -> new Option(pair.getKey(), pair.getValue())).toList());
  }
}
