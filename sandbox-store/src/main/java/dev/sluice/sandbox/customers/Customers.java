package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** All customers, by id and by e-mail address. An address is unique within a website. */
final class Customers {
  private final Map<Integer, JsonObject> byId = new TreeMap<>();
  private final Map<String, Set<Integer>> idsByEmail = new HashMap<>();
  private int lastId;

  JsonObject get(int id) {
    JsonObject customer = byId.get(id);
    if (customer == null) {
      throw Refusal.noSuchEntity("customerId", id);
    }
    return customer;
  }

  Stream<JsonObject> all() {
    return byId.values().stream();
  }

  Stream<JsonObject> withEmail(String email) {
    return idsByEmail.getOrDefault(Columns.key(email), Set.of()).stream().map(this::get);
  }

  int nextId() {
    return lastId + 1;
  }

  void put(JsonObject customer) {
    int id = customer.getInteger("id");
    remove(id);
    byId.put(id, customer);
    ids(customer).add(id);
    lastId = Math.max(lastId, id);
  }

  void remove(int id) {
    JsonObject old = byId.remove(id);
    if (old != null) {
      ids(old).remove(id);
    }
  }

  private Set<Integer> ids(JsonObject customer) {
    return idsByEmail.computeIfAbsent(
        Columns.key(customer.getString("email")), email -> new TreeSet<>());
  }
}
