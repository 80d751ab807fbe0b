package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import dev.sluice.sandbox.stores.Countries;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Checks and stores a customer's addresses. A list that is sent replaces them all. */
final class AddressBook {
  private static final List<String> TEXTS =
      List.of(
          "country_id",
          "company",
          "telephone",
          "fax",
          "postcode",
          "city",
          "firstname",
          "lastname",
          "middlename",
          "prefix",
          "suffix",
          "vat_id");
  private static final List<String> DEFAULTS = List.of("default_billing", "default_shipping");

  private static final Set<String> NEED_NO_POSTCODE = Set.of("GB", "HK", "IE", "MO", "PA");

  private final Directory directory;
  private final CustomerAttributes attributes;
  private int lastId;

  AddressBook(Directory directory, CustomerAttributes attributes) {
    this.directory = directory;
    this.attributes = attributes;
  }

  Shape shape() {
    return Shape.of("Customer", "Address")
        .integer("id", "customer_id", "region_id")
        .text(TEXTS.toArray(String[]::new))
        .texts("street")
        .flag(DEFAULTS.toArray(String[]::new))
        .object(
            "region",
            Shape.of("Customer", "Region").text("region_code", "region").integer("region_id"))
        .customAttributes(code -> attributes.backendType(CustomerAttributes.ADDRESS, code));
  }

  void replace(JsonObject customer, List<JsonObject> sent) {
    List<JsonObject> old = Members.objects(customer, "addresses");
    var addresses = new ArrayList<JsonObject>();
    for (JsonObject one : sent) {
      JsonObject address = address(one, old).put("customer_id", customer.getInteger("id"));
      addresses.add(address);
      for (String role : DEFAULTS) {
        if (Members.flag(one, role)) {
          customer.put(role, Members.text(address, "id"));
        } else if (Members.has(one, role)
            && Members.text(customer, role).equals(Members.text(address, "id"))) {
          customer.remove(role);
        }
      }
    }
    store(customer, addresses);
  }

  /** Stores addresses, and marks the defaults on them and on the customer alike. */
  static void store(JsonObject customer, List<JsonObject> addresses) {
    for (String role : DEFAULTS) {
      String id = Members.text(customer, role);
      customer.remove(role);
      for (JsonObject address : addresses) {
        address.remove(role);
        if (Members.text(address, "id").equals(id)) {
          address.put(role, true);
          customer.put(role, id);
        }
      }
    }
    customer.put(
        "addresses",
        Members.array(
            addresses.stream()
                .sorted(Comparator.comparingInt(address -> address.getInteger("id")))));
  }

  private JsonObject address(JsonObject sent, List<JsonObject> old) {
    int id = Members.integer(sent, "id", 0);
    JsonObject address =
        id == 0
            ? new JsonObject()
            : old.stream()
                .filter(one -> one.getInteger("id") == id)
                .findFirst()
                .orElseThrow(() -> Refusal.noSuchEntity("addressId", id))
                .copy();
    CustomerAttributes.copyTexts(sent, address, TEXTS);
    if (Members.has(sent, "street")) {
      address.put(
          "street",
          Members.array(
              Columns.text(String.join("\n", Members.list(sent, "street", Scalars::text)))
                  .strip()
                  .lines()));
    }
    check(address);
    if (id == 0 || Members.has(sent, "region") || Members.has(sent, "region_id")) {
      JsonObject region = region(sent, address.getString("country_id"));
      address.put("region", region).put("region_id", region.getInteger("region_id"));
    }
    attributes.apply(CustomerAttributes.ADDRESS, sent, address);
    return address.put("id", id == 0 ? ++lastId : id);
  }

  private static void check(JsonObject address) {
    for (String field : List.of("firstname", "lastname", "city", "telephone", "country_id")) {
      if (Members.text(address, field).isBlank()) {
        throw Refusal.required(field.equals("country_id") ? "countryId" : field);
      }
    }
    if (Members.list(address, "street", Scalars::text).isEmpty()) {
      throw Refusal.required("street");
    }
    String country = address.getString("country_id");
    if (!Countries.names().containsKey(country)) {
      throw Refusal.invalid("countryId", country);
    }
    if (!address.containsKey("postcode") && !NEED_NO_POSTCODE.contains(country)) {
      throw Refusal.required("postcode");
    }
  }

  private JsonObject region(JsonObject sent, String country) {
    JsonObject given = Members.object(sent, "region");
    int id = Members.integer(given, "region_id", Members.integer(sent, "region_id", 0));
    // A name or a code is never looked up, and even the United States can do without a region.
    if (id == 0 || directory.regions(country).isEmpty()) {
      return JsonObject.of(
          "region_code",
          given.getString("region"),
          "region",
          given.getString("region"),
          "region_id",
          0);
    }
    Directory.Region region =
        directory.regions(country).stream()
            .filter(known -> known.id() == id)
            .findFirst()
            .orElseThrow(() -> Refusal.invalid("regionId", id));
    return JsonObject.of("region_code", region.code(), "region", region.name(), "region_id", id);
  }
}
