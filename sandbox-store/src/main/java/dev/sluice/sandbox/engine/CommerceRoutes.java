package dev.sluice.sandbox.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.sandbox.customers.CustomerRoutes;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Adobe Commerce's import route, as its documentation has it. It reads only the commonest columns,
 * and is off until asked for.
 */
public final class CommerceRoutes {
  private final Routes routes;
  private final CustomerRoutes customers;
  private volatile boolean on;

  public CommerceRoutes(Routes routes, CustomerRoutes customers) {
    this.routes = routes;
    this.customers = customers;
    Shape source =
        Shape.of("ImportCsvApi", "SourceData")
            .text("entity", "behavior", "validation_strategy", "allowed_error_count", "csv_data");
    routes
        .service("Magento_ImportExport::import", "ImportCsvApi\\Api\\StartImportInterface")
        .post(
            "import/csv",
            "execute",
            Shape.arguments().object("source", source),
            request -> run(request.object("source")));
  }

  public void turn(boolean value) {
    on = value;
  }

  public String edition() {
    return on ? "Enterprise" : "Community";
  }

  /** It answers 200 even when rows have failed. */
  private JsonArray run(JsonObject source) {
    if (!on) {
      throw Routes.noRoute();
    }
    JsonArray messages = new JsonArray();
    for (CSVRecord row : rows(source.getString("csv_data"))) {
      try {
        if (source.getString("entity").equals("customer")) {
          customer(row.toMap());
        } else {
          product(row.toMap());
        }
      } catch (Refusal refusal) {
        messages.add("Row " + row.getRecordNumber() + ": " + refusal.sentence());
      }
    }
    return messages.isEmpty() ? JsonArray.of("Entities Processed") : messages;
  }

  private void product(Map<String, String> row) {
    row.values().removeIf(String::isEmpty);
    JsonObject stock =
        JsonObject.of(
            "qty", row.getOrDefault("qty", "0"), "is_in_stock", "1".equals(row.get("is_in_stock")));
    JsonObject product =
        JsonObject.of(
            "sku",
            row.get("sku"),
            "name",
            row.get("name"),
            "price",
            row.get("price"),
            "type_id",
            row.get("product_type"),
            "attribute_set_id",
            4,
            "custom_attributes",
            JsonArray.of(JsonObject.of("attribute_code", "url_key", "value", row.get("url_key"))),
            "extension_attributes",
            JsonObject.of("website_ids", JsonArray.of(1), "stock_item", stock));
    routes.call(0, "POST", List.of("products"), Map.of(), JsonObject.of("product", product));
  }

  private void customer(Map<String, String> row) {
    customers.createQuietly(
        JsonObject.of(
            "email",
            row.get("email"),
            "firstname",
            row.get("firstname"),
            "lastname",
            row.get("lastname"),
            "website_id",
            "eu".equals(row.get("_website")) ? 2 : 1),
        null);
  }

  private static List<CSVRecord> rows(String base64) {
    try {
      return CSVFormat.RFC4180
          .builder()
          .setHeader()
          .get()
          .parse(new StringReader(new String(Base64.getDecoder().decode(base64), UTF_8)))
          .getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
