package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Shape;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.regex.Pattern;

/** Checks and saves customers. */
final class CustomerEditor {
  private static final List<String> TEXTS =
      List.of(
          "email",
          "firstname",
          "lastname",
          "middlename",
          "prefix",
          "suffix",
          "taxvat",
          "dob",
          "created_in",
          "confirmation",
          "default_billing",
          "default_shipping");
  private static final String[] NUMBERS = {
    "group_id", "gender", "store_id", "website_id", "disable_auto_group_change"
  };
  private static final Pattern EMAIL =
      Pattern.compile("[^@\\s,;]+@[\\p{L}\\d-]+(\\.[\\p{L}\\d-]+)*\\.\\p{L}{2,}");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{M},\\-_.'’`&\\s\\d]*");

  private final Customers customers;
  private final CustomerGroups groups;
  private final CustomerAttributes attributes;
  private final AddressBook addresses;

  CustomerEditor(
      Customers customers,
      CustomerGroups groups,
      CustomerAttributes attributes,
      AddressBook addresses) {
    this.customers = customers;
    this.groups = groups;
    this.attributes = attributes;
    this.addresses = addresses;
  }

  Shape shape() {
    return Shape.of("Customer", "Customer")
        .integer("id")
        .integer(NUMBERS)
        .text("created_at", "updated_at")
        .text(TEXTS.toArray(String[]::new))
        .list("addresses", addresses.shape())
        .object(
            "extension_attributes",
            Shape.of("Customer", "CustomerExtension")
                .flag("is_subscribed")
                .integer("assistance_allowed"))
        .customAttributes(code -> attributes.backendType(CustomerAttributes.CUSTOMER, code));
  }

  JsonObject create(JsonObject sent, int scopeStoreId) {
    StoreView view = view(sent, scopeStoreId);
    if (Members.integer(sent, "website_id", view.websiteId()) != view.websiteId()) {
      throw Refusal.bad("The store view is not in the associated website.");
    }
    var customer =
        JsonObject.of(
            "id",
            customers.nextId(),
            "group_id",
            1,
            "created_at",
            Columns.now(),
            "created_in",
            view.title(),
            "website_id",
            view.websiteId(),
            "addresses",
            new JsonArray(),
            "disable_auto_group_change",
            0,
            "extension_attributes",
            JsonObject.of("is_subscribed", false));
    return save(customer, sent.copy().put("store_id", view.id()));
  }

  JsonObject update(int id, JsonObject sent) {
    return save(customers.get(id).copy(), sent);
  }

  private static StoreView view(JsonObject sent, int scopeStoreId) {
    int storeId = Members.integer(sent, "store_id", 0);
    if (storeId == 0 && Members.has(sent, "website_id")) {
      int websiteId = sent.getInteger("website_id");
      storeId =
          StoreView.idsIn(websiteId).stream()
              .findFirst()
              .orElseThrow(
                  () ->
                      Refusal.missing(
                          "The website with id %1 that was requested wasn't found. Verify the website and try again.",
                          websiteId));
    } else if (storeId == 0) {
      storeId = scopeStoreId == 0 ? StoreView.DEFAULT.id() : scopeStoreId;
    }
    return StoreView.find(storeId)
        .orElseThrow(
            () ->
                Refusal.missing(
                    "The store that was requested wasn't found. Verify the store and try again."));
  }

  private JsonObject save(JsonObject customer, JsonObject sent) {
    CustomerAttributes.copyTexts(sent, customer, TEXTS);
    customer.mergeIn(Members.pick(sent, NUMBERS)).put("updated_at", Columns.now());
    Members.object(customer, "extension_attributes")
        .mergeIn(Members.pick(Members.object(sent, "extension_attributes"), "is_subscribed"));
    if (customer.containsKey("dob")) {
      customer.put(
          "dob",
          CustomerAttributes.datetime(customer.getString("dob"))
              .substring(0, "yyyy-mm-dd".length()));
    }
    check(customer);
    attributes.apply(CustomerAttributes.CUSTOMER, sent, customer);
    if (Members.has(sent, "addresses")) {
      addresses.replace(customer, Members.objects(sent, "addresses"));
    } else {
      AddressBook.store(customer, Members.objects(customer, "addresses"));
    }
    customers.put(customer);
    return customer;
  }

  private void check(JsonObject customer) {
    String email = Members.text(customer, "email");
    if (email.isEmpty()) {
      throw Refusal.bad("The customer email is missing. Enter and try again.");
    }
    if (!EMAIL.matcher(email).matches()) {
      throw Refusal.bad("\"Email\" is not a valid email address.");
    }
    checkName(Members.text(customer, "firstname"), "First Name");
    checkName(Members.text(customer, "lastname"), "Last Name");
    if (groups.nameOf(customer.getInteger("group_id")).isEmpty()) {
      throw Refusal.bad("The specified customer group id does not exist.");
    }
    if (customers
        .withEmail(email)
        .anyMatch(
            other ->
                !other.getInteger("id").equals(customer.getInteger("id"))
                    && other.getInteger("website_id").equals(customer.getInteger("website_id")))) {
      throw Refusal.bad(
          "A customer with the same email address already exists in an associated website.");
    }
  }

  private static void checkName(String name, String label) {
    if (name.isBlank()) {
      throw Refusal.bad("\"" + label + "\" is a required value.");
    }
    if (!NAME.matcher(name).matches()) {
      throw Refusal.bad(label + " is not valid!");
    }
  }
}
