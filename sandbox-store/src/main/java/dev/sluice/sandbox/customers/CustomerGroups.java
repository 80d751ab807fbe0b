package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The customer groups, and the tax classes that they can have. */
public final class CustomerGroups {
  private static final int GENERAL = 1;
  private static final int RETAIL = 3;
  private static final int LONGEST = 32;

  private record Group(String code, int taxClass) {}

  private final TreeMap<Integer, Group> groups = new TreeMap<>();
  private final List<JsonObject> taxClasses = new ArrayList<>();
  private int nextId;

  public CustomerGroups() {
    Stream.of("NOT LOGGED IN", "General", "Wholesale", "Retailer")
        .forEach(code -> groups.put(nextId++, new Group(code, RETAIL)));
    addTaxClass(JsonObject.of("class_name", "Taxable Goods", "class_type", "PRODUCT"));
    addTaxClass(JsonObject.of("class_name", "Retail Customer", "class_type", "CUSTOMER"));
  }

  public void addTo(Routes routes) {
    Shape group =
        Shape.arguments()
            .object(
                "group",
                Shape.of("Customer", "Group")
                    .text("code", "tax_class_name")
                    .integer("id", "tax_class_id"));
    routes
        .service("Magento_Customer::group", "Customer\\Api\\GroupRepositoryInterface")
        .get(
            "customerGroups/search",
            request -> Criteria.required(request).answer(groups.keySet().stream().map(this::json)))
        .get("customerGroups/default", request -> json(GENERAL))
        .get("customerGroups/:id", request -> json(request.number("id")))
        .post("customerGroups", "save", group, request -> save(request.object("group")))
        .put(
            "customerGroups/:id",
            "save",
            group,
            request -> save(request.object("group").put("id", request.number("id"))))
        .delete("customerGroups/:id", "deleteById", request -> delete(request.number("id")));
    routes
        .service("Magento_Tax::manage_tax", "Tax\\Api\\TaxClassRepositoryInterface")
        .get("taxClasses/search", request -> Criteria.required(request).answer(taxClasses.stream()))
        .post(
            "taxClasses",
            "save",
            Shape.arguments()
                .object("taxClass", Shape.of("Tax", "TaxClass").text("class_name", "class_type")),
            request -> addTaxClass(request.object("taxClass")));
  }

  public Optional<Integer> idOf(String name) {
    return groups.entrySet().stream()
        .filter(group -> Columns.key(group.getValue().code()).equals(Columns.key(name)))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  public Optional<String> nameOf(int id) {
    return Optional.ofNullable(groups.get(id)).map(Group::code);
  }

  /** The ids start at 2, as in a new store. */
  private String addTaxClass(JsonObject sent) {
    int id = taxClasses.size() + 2;
    taxClasses.add(sent.put("class_id", id));
    return Integer.toString(id);
  }

  private JsonObject save(JsonObject sent) {
    String code = Members.text(sent, "code");
    if (code.isBlank()) {
      throw Refusal.required("code");
    }
    int taxClass = Members.integer(sent, "tax_class_id", RETAIL);
    if (taxClassName(taxClass).isEmpty()) {
      throw Refusal.invalid("taxClassId", taxClass);
    }
    int id = Members.has(sent, "id") ? json(sent.getInteger("id")).getInteger("id") : nextId;
    if (idOf(code).filter(other -> other != id).isPresent()) {
      throw Refusal.bad("Customer Group already exists.");
    }
    groups.put(
        id, new Group(Columns.text(code.substring(0, Math.min(code.length(), LONGEST))), taxClass));
    nextId = Math.max(nextId, id + 1);
    return json(id);
  }

  private void delete(int id) {
    if (json(id).getInteger("id") <= GENERAL) {
      throw Refusal.bad("Cannot delete group.");
    }
    groups.remove(id);
  }

  private Optional<String> taxClassName(int id) {
    return taxClasses.stream()
        .filter(
            one ->
                one.getInteger("class_id") == id && one.getString("class_type").equals("CUSTOMER"))
        .map(one -> one.getString("class_name"))
        .findFirst();
  }

  private JsonObject json(int id) {
    Group group =
        Optional.ofNullable(groups.get(id)).orElseThrow(() -> Refusal.noSuchEntity("id", id));
    return JsonObject.of(
        "id",
        id,
        "code",
        group.code(),
        "tax_class_id",
        group.taxClass(),
        "tax_class_name",
        taxClassName(group.taxClass()).orElse(""));
  }
}
