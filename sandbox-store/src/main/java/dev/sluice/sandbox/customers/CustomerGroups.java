package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The customer groups. A group's id is its place in the list. */
public final class CustomerGroups {
  private final List<String> names =
      new ArrayList<>(List.of("NOT LOGGED IN", "General", "Wholesale", "Retailer"));

  public void addTo(Routes routes) {
    Shape group =
        Shape.of("Customer", "Group").text("code", "tax_class_name").integer("id", "tax_class_id");
    routes
        .service("Magento_Customer::group", "Customer\\Api\\GroupRepositoryInterface")
        .get(
            "customerGroups/search",
            request ->
                Criteria.required(request)
                    .answer(IntStream.range(0, names.size()).mapToObj(this::json)))
        .get("customerGroups/:id", request -> json(request.number("id")))
        .post(
            "customerGroups",
            "save",
            Shape.arguments().object("group", group),
            request -> add(Members.text(request.object("group"), "code")));
  }

  public Optional<Integer> idOf(String name) {
    return IntStream.range(0, names.size())
        .filter(id -> names.get(id).equalsIgnoreCase(name))
        .boxed()
        .findFirst();
  }

  public Optional<String> nameOf(int id) {
    return id >= 0 && id < names.size() ? Optional.of(names.get(id)) : Optional.empty();
  }

  private JsonObject add(String name) {
    if (name.isBlank()) {
      throw Refusal.required("code");
    }
    if (idOf(name).isPresent()) {
      throw Refusal.bad("Customer Group already exists.");
    }
    names.add(name);
    return json(names.size() - 1);
  }

  private JsonObject json(int id) {
    return JsonObject.of(
        "id",
        id,
        "code",
        nameOf(id).orElseThrow(() -> Refusal.noSuchEntity("id", id)),
        "tax_class_id",
        3,
        "tax_class_name",
        "Retail Customer");
  }
}
