package dev.sluice.launcher.rig;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.text.Decimals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Files of orders and shipments, and a look at what a store has made of them. */
public record Sales(Shop shop) {
  public static final String ORDER = "'importType':'order'";
  public static final String SHIPMENT = "'importType':'shipment'";
  public static final String HEADER =
      "customer_email,billing_firstname,billing_lastname,billing_street,billing_city,billing_country_id,increment_id,sku,qty,price";
  public static final String BUYER = "guest@example.com,Test,Guest,1 Sample Street,Leeds,GB,";
  public static final String PARCELS = "order_increment_id,tracking_number,sku,qty";

  /** Takes more columns, and rows from the order's number on. */
  public static String file(String more, String... rows) {
    return Arrays.stream(rows)
        .map(row -> BUYER + row + "\n")
        .collect(joining("", HEADER + more + "\n", ""));
  }

  /** Each of three SKU-1 and one SKU-2. */
  public static String orders(String prefix, int count) {
    return file(
        "",
        IntStream.rangeClosed(1, count)
            .boxed()
            .flatMap(
                i -> Stream.of(prefix + "-" + i + ",SKU-1,3,10", prefix + "-" + i + ",SKU-2,1,5"))
            .toArray(String[]::new));
  }

  /** One SKU-1 of each, which the store would ship again if it were asked. */
  public static String firstParcels(String prefix, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> prefix + "-" + i + ",T" + i + ",SKU-1,1\n")
        .collect(joining("", PARCELS + "\n", ""));
  }

  public List<JsonNode> named(String number) {
    return shop.search("/orders", "increment_id", number);
  }

  public JsonNode order(String number) {
    assertThat(named(number)).hasSize(1);
    return named(number).get(0);
  }

  /** Such as "T1 T2: 2 MUG, 1 CUP". */
  public List<String> shipments(String number) {
    return shop.search("/shipments", "order_id", order(number).path("entity_id").asText()).stream()
        .map(
            shipment ->
                String.join(" ", shipment.path("tracks").findValuesAsText("track_number"))
                    + ": "
                    + shipment
                        .path("items")
                        .valueStream()
                        .map(
                            item ->
                                Decimals.plain(item.path("qty").decimalValue())
                                    + " "
                                    + item.path("sku").asText())
                        .collect(joining(", ")))
        .toList();
  }

  /** Such as "5 held, 5 salable". */
  public String stock(String sku) {
    return shop.stockItem(sku).path("qty").asInt()
        + " held, "
        + shop.api().get("/inventory/get-product-salable-quantity/" + sku + "/1").ok().asInt()
        + " salable";
  }
}
