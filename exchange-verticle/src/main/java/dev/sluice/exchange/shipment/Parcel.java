package dev.sluice.exchange.shipment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ShipmentItem;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One shipment that is to be made.
 *
 * @param items the rows that it is for
 * @param source empty where the store has no inventory sources
 */
record Parcel(
    Shipping before, List<ShipmentItem> items, String source, Map<Integer, BigDecimal> quantities) {
  /** Empty if the store has all that the rows ask for. Throws a RowFault. */
  static Optional<Parcel> of(Shipping before, List<ShipmentItem> items, String source) {
    Map<Integer, BigDecimal> quantities = new LinkedHashMap<>();
    // Several rows for the rest ask for it once.
    for (ShipmentItem item : items) {
      before
          .due(item)
          .forEach(
              (id, quantity) ->
                  quantities.merge(
                      id, quantity, item.part() == null ? BigDecimal::max : BigDecimal::add));
    }
    return quantities.isEmpty()
        ? Optional.empty()
        : Optional.of(new Parcel(before, items, source, quantities));
  }

  Shipment shipment() {
    Map<String, ShipmentItem> tracked = new LinkedHashMap<>();
    items.stream()
        .filter(item -> !item.tracking().isEmpty())
        .forEach(
            item ->
                tracked.merge(
                    Shipment.key(item.tracking()),
                    item,
                    (first, then) -> first.carrier().isEmpty() ? then : first));
    Map<String, String> carriers = new LinkedHashMap<>();
    tracked.values().forEach(item -> carriers.put(item.tracking(), item.carrier()));
    return new Shipment(before.order().id(), carriers, source, quantities);
  }

  List<Change> changes() {
    return Stream.of(
            Change.of(ShipmentItem.ORDER, "", before.order().number()),
            Change.of(ShipmentItem.TRACKING, "", String.join(", ", shipment().carriers().keySet())),
            Change.of("items", "", StringUtils.abbreviate(before.describe(quantities), 200)),
            Change.of(ShipmentItem.SOURCE, "", source),
            Change.of(ShipmentItem.NOTIFY, "", mails() ? "yes" : ""))
        .filter(change -> change.to() != null)
        .map(change -> change.traced(Trace.loose()))
        .toList();
  }

  /**
   * As Magento's route takes it. Given no items, that ships all that is left, and knows bundles
   * best.
   */
  ObjectNode json() {
    ObjectNode json = Wire.object().put("notify", mails());
    if (items.get(0).part() != null) {
      quantities.forEach(
          (id, quantity) ->
              json.withArrayProperty("items")
                  .addObject()
                  .put("order_item_id", id)
                  .put("qty", quantity));
    }
    shipment()
        .carriers()
        .forEach(
            (number, name) -> {
              Carrier carrier = Carrier.named(name);
              json.withArrayProperty("tracks")
                  .addObject()
                  .put("track_number", number)
                  .put("carrier_code", carrier.code())
                  .put("title", carrier.title());
            });
    if (!source.isEmpty()) {
      json.putObject("arguments").putObject("extension_attributes").put("source_code", source);
    }
    return json;
  }

  private boolean mails() {
    return items.stream().anyMatch(ShipmentItem::mail);
  }
}
