package dev.sluice.exchange.shipment;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.order.StoredOrder;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/**
 * A shipment that the store holds.
 *
 * @param carriers by tracking number
 * @param quantities by the id of the order's item
 */
public record Shipment(
    int order, Map<String, String> carriers, String source, Map<Integer, BigDecimal> quantities) {
  /** Those of some orders, by the order's id, oldest first. */
  public static Map<Integer, List<Shipment>> of(StoreReader store, Collection<StoredOrder> orders) {
    return new Search(store::call, "V1/shipments", "")
            .sortedBy("entity_id")
            .anyOf("order_id", orders.stream().map(order -> Integer.toString(order.id())).toList())
            .stream()
            .map(Shipment::read)
            .collect(groupingBy(Shipment::order));
  }

  private static Shipment read(JsonNode json) {
    Map<String, String> carriers = new LinkedHashMap<>();
    for (JsonNode track : json.path("tracks")) {
      String code = track.path("carrier_code").asText();
      carriers.put(
          Names.trim(track.path("track_number").asText()),
          code.equals(Carrier.CUSTOM) ? track.path("title").asText("") : code);
    }
    Map<Integer, BigDecimal> quantities = new LinkedHashMap<>();
    json.path("items")
        .forEach(
            item ->
                quantities.merge(
                    item.path("order_item_id").asInt(),
                    Fields.number(item.path("qty")),
                    BigDecimal::add));
    return new Shipment(
        json.path("order_id").asInt(),
        carriers,
        json.at("/extension_attributes/source_code").asText(""),
        quantities);
  }

  /** With an empty number: whether it has none. */
  boolean tracked(String number) {
    return number.isEmpty()
        ? carriers.isEmpty()
        : carriers.keySet().stream().anyMatch(one -> key(one).equals(key(number)));
  }

  /** Carriers print one number with spaces and without. */
  static String key(String tracking) {
    return Names.key(StringUtils.deleteWhitespace(tracking));
  }
}
