package dev.sluice.exchange.export;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes customers, or their addresses, as rows. Magento's API tells no password's hash. */
record CustomerRows(StoreSchema schema) {
  List<Map<String, String>> accounts(List<JsonNode> customers) {
    return customers.stream().map(this::account).toList();
  }

  List<Map<String, String>> addresses(List<JsonNode> customers) {
    return customers.stream()
        .flatMap(
            customer ->
                customer.path("addresses").valueStream().map(address -> address(customer, address)))
        .toList();
  }

  private Map<String, String> account(JsonNode customer) {
    Map<String, String> row = cells(customer, schema.customers().attributes());
    row.put("created_at", customer.path("created_at").asText(""));
    row.put("_website", website(customer));
    schema.sites().views().stream()
        .filter(view -> view.id() == customer.path("store_id").asInt())
        .forEach(view -> row.put("_store", view.code()));
    return row;
  }

  private Map<String, String> address(JsonNode customer, JsonNode address) {
    Map<String, String> row = cells(address, schema.customers().addressAttributes());
    row.putAll(
        Map.of(
            "_email", customer.path("email").asText(),
            "_website", website(customer),
            "_entity_id", address.path("id").asText(),
            "street",
                address.path("street").valueStream().map(JsonNode::asText).collect(joining("\n")),
            "region", address.path("region").path("region").asText(""),
            "country_id", address.path("country_id").asText(""),
            "_address_default_billing_", address.path("default_billing").asBoolean() ? "1" : "0",
            "_address_default_shipping_",
                address.path("default_shipping").asBoolean() ? "1" : "0"));
    return row;
  }

  private static Map<String, String> cells(JsonNode entity, Map<String, Attribute> attributes) {
    Map<String, String> row = new HashMap<>();
    Fields.values(entity)
        .forEach(
            (code, value) -> {
              Attribute attribute = attributes.get(code);
              if (attribute != null) {
                row.put(code, ProductRows.cell(attribute, attribute.canonical(value)));
              }
            });
    return row;
  }

  private String website(JsonNode customer) {
    return schema.sites().websites().stream()
        .filter(site -> site.id() == customer.path("website_id").asInt())
        .map(StoreSchema.Website::code)
        .findFirst()
        .orElse("admin");
  }
}
