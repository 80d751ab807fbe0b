package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of customers and their addresses. */
public final class CustomerRoutes {
  private static final String RESOURCE = "Magento_Customer::manage";

  private final Customers customers = new Customers();
  private final Queue<String> welcomed = new ConcurrentLinkedQueue<>();
  private final Map<String, String> hashes = new ConcurrentHashMap<>();
  private final CustomerEditor editor;

  public CustomerRoutes(CustomerGroups groups, CustomerAttributes attributes, Directory directory) {
    editor =
        new CustomerEditor(customers, groups, attributes, new AddressBook(directory, attributes));
  }

  public void addTo(Routes routes) {
    Shape customer = Shape.arguments().object("customer", editor.shape());
    routes
        .service(RESOURCE, "Customer\\Api\\AccountManagementInterface")
        .post("customers", "createAccount", customer, this::register);
    routes
        .service(RESOURCE, "Customer\\Api\\CustomerRepositoryInterface")
        .get("customers/search", request -> search(Criteria.required(request)))
        .get("customers/:customerId", request -> customers.get(request.number("customerId")))
        .put("customers/:customerId", "save", customer, this::save)
        .delete(
            "customers/:customerId",
            "deleteById",
            request ->
                customers.remove(customers.get(request.number("customerId")).getInteger("id")));
    routes
        .service(RESOURCE, "Customer\\Api\\AddressRepositoryInterface")
        .delete(
            "addresses/:addressId",
            "deleteById",
            request -> deleteAddress(request.number("addressId")));
  }

  /** The addresses that a welcome e-mail went to. Safe to call from any thread. */
  public List<String> welcomeEmails() {
    return List.copyOf(welcomed);
  }

  /** As Magento's importer does it, with no e-mail. */
  public void createQuietly(JsonObject customer, @Nullable String passwordHash) {
    editor.create(customer, 0).mergeIn(Members.pick(customer, "created_at", "store_id"));
    if (passwordHash != null) {
      hashes.put(customer.getString("email"), passwordHash);
    }
  }

  /** No route shows it. Safe to call from any thread. */
  public Optional<String> passwordHash(String email) {
    return Optional.ofNullable(hashes.get(email));
  }

  private JsonObject register(Request request) {
    JsonObject customer = editor.create(request.object("customer"), request.storeId());
    welcomed.add(customer.getString("email"));
    return customer;
  }

  /** A queued save goes by the id inside the customer, and with none it makes a new one. */
  private JsonObject save(Request request) {
    JsonObject sent = request.object("customer");
    int id = request.queued() ? Members.integer(sent, "id", 0) : request.number("customerId");
    return id == 0 ? editor.create(sent, request.storeId()) : editor.update(id, sent);
  }

  private JsonObject search(Criteria criteria) {
    Stream<JsonObject> candidates =
        criteria
            .keys("email")
            .map(emails -> emails.stream().flatMap(customers::withEmail))
            .orElseGet(customers::all);
    return criteria.answer(
        candidates,
        (customer, field) -> customer.getValue(field.equals("entity_id") ? "id" : field),
        customer -> customer);
  }

  private void deleteAddress(int id) {
    Predicate<JsonObject> named = address -> address.getInteger("id") == id;
    JsonObject owner =
        customers
            .all()
            .filter(customer -> Members.objects(customer, "addresses").stream().anyMatch(named))
            .findFirst()
            .orElseThrow(() -> Refusal.noSuchEntity("addressId", id));
    AddressBook.store(
        owner, Members.objects(owner, "addresses").stream().filter(named.negate()).toList());
  }
}
