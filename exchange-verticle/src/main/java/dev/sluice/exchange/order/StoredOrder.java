package dev.sluice.exchange.order;

import static dev.sluice.shared.item.OrderColumns.BILL_TO;
import static dev.sluice.shared.item.OrderColumns.SHIP_TO;
import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the store holds of an order.
 *
 * @param changed when it was last saved, in UTC
 * @param values by column, as {@link OrderItem#values} spells them
 */
public record StoredOrder(
    int id,
    String number,
    int view,
    String state,
    String changed,
    Map<String, String> values,
    List<Position> positions) {
  /** Among its values too: the sum of its rows before tax and discount. */
  public static final String SUBTOTAL = "subtotal";

  /**
   * An item of the order.
   *
   * @param parent the id of the configurable or bundle that it is a part of, or 0
   * @param left how much of it is still to be shipped
   */
  public record Position(
      int id,
      int parent,
      String type,
      boolean divisible,
      OrderItem.Line line,
      BigDecimal shipped,
      BigDecimal left) {
    Position shipping(BigDecimal more) {
      return new Position(
          id, parent, type, divisible, line, shipped.add(more), left.subtract(more));
    }
  }

  /**
   * Takes an order as Magento's API gives it. Its row_total is left out: that has tax and discount
   * in it or not, by the version and the settings.
   */
  public static StoredOrder read(JsonNode json, StoreSchema.Sites sites) {
    JsonNode shipping = json.at("/extension_attributes/shipping_assignments/0/shipping");
    Map<String, String> values = new HashMap<>();
    Stream.of(
            OrderColumns.NUMBER,
            OrderColumns.CREATED,
            OrderColumns.STATUS,
            OrderColumns.EMAIL,
            OrderColumns.METHOD_TITLE)
        .forEach(column -> values.put(column, text(json.path(column))));
    OrderColumns.AMOUNTS.forEach(
        column -> values.put(column, Decimals.plain(Fields.number(json.path(column)))));
    values.put(
        OrderColumns.SHIPPING_DISCOUNT,
        Decimals.plain(
            discount(
                json, "shipping_discount_amount", "shipping_discount_tax_compensation_amount")));
    values.put(SUBTOTAL, Decimals.plain(Fields.number(json.path(SUBTOTAL))));
    values.put(OrderColumns.VIEW, sites.codeOf(json.path("store_id").asInt()));
    values.put(OrderColumns.CURRENCY, text(json.path("order_currency_code")));
    BigDecimal rate = Fields.number(json.path("base_to_order_rate"));
    values.put(OrderColumns.RATE, rate.signum() > 0 ? Decimals.plain(rate) : "");
    values.put(OrderColumns.PAYMENT, text(json.at("/payment/method")));
    values.put(OrderColumns.METHOD, text(shipping.path("method")));
    address(json.path("billing_address"), BILL_TO, values);
    address(shipping.path("address"), SHIP_TO, values);
    List<JsonNode> items =
        json.path("items")
            .valueStream()
            .sorted(comparingInt(item -> item.path("item_id").asInt()))
            .toList();
    return new StoredOrder(
        json.path("entity_id").asInt(),
        json.path(OrderColumns.NUMBER).asText(),
        json.path("store_id").asInt(),
        json.path("state").asText(),
        json.path("updated_at").asText(),
        values,
        items.stream().map(item -> position(item, items)).toList());
  }

  /** What the customer saw as the order's items. */
  public List<OrderItem.Line> lines() {
    return positions.stream()
        .filter(position -> position.parent() == 0)
        .map(Position::line)
        .toList();
  }

  /** As it would be after a shipment of some quantities, by the items' ids. */
  public StoredOrder shipping(Map<Integer, BigDecimal> quantities) {
    return new StoredOrder(
        id,
        number,
        view,
        state,
        changed,
        values,
        positions.stream()
            .map(one -> one.shipping(quantities.getOrDefault(one.id(), BigDecimal.ZERO)))
            .toList());
  }

  /** Such quantities by SKU. What has parts among them counts by those. */
  public Map<String, BigDecimal> bySku(Map<Integer, BigDecimal> quantities) {
    Map<String, BigDecimal> bySku = new LinkedHashMap<>();
    positions.stream()
        .filter(one -> quantities.containsKey(one.id()))
        .filter(
            one ->
                positions.stream()
                    .noneMatch(
                        part -> part.parent() == one.id() && quantities.containsKey(part.id())))
        .forEach(
            one ->
                bySku.merge(
                    one.line().sku(),
                    quantities.getOrDefault(one.id(), BigDecimal.ZERO),
                    BigDecimal::add));
    return bySku;
  }

  private static void address(JsonNode address, String prefix, Map<String, String> values) {
    OrderColumns.ADDRESS.forEach(field -> values.put(prefix + field, text(address.path(field))));
    values.put(
        prefix + "street",
        OrderColumns.street(address.path("street").valueStream().map(JsonNode::asText)));
  }

  private static Position position(JsonNode item, List<JsonNode> all) {
    int id = item.path("item_id").asInt();
    Function<String, BigDecimal> number = field -> Fields.number(item.path(field));
    // A bundle that is priced by its parts has its discount on them.
    BigDecimal discount =
        (number.apply("discount_amount").signum() != 0
                ? Stream.of(item)
                : all.stream().filter(other -> other.path("parent_item_id").asInt() == id))
            .map(one -> discount(one, "discount_amount", "discount_tax_compensation_amount"))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal left =
        number
            .apply("qty_ordered")
            .subtract(number.apply("qty_shipped"))
            .subtract(number.apply("qty_refunded"))
            .subtract(number.apply("qty_canceled"));
    return new Position(
        id,
        item.path("parent_item_id").asInt(),
        item.path("product_type").asText(),
        item.path("is_qty_decimal").asInt() == 1,
        new OrderItem.Line(
            Names.trim(item.path("sku").asText()),
            text(item.path("name")),
            number.apply("qty_ordered"),
            number.apply("price"),
            null,
            number.apply("tax_amount"),
            discount),
        number.apply("qty_shipped"),
        item.path("is_virtual").asInt() == 1 ? BigDecimal.ZERO : left.max(BigDecimal.ZERO));
  }

  /** Where prices include tax, Magento's discount does too, and it keeps that part apart. */
  private static BigDecimal discount(JsonNode json, String field, String taxPart) {
    return Fields.number(json.path(field)).abs().subtract(Fields.number(json.path(taxPart)));
  }

  private static String text(JsonNode value) {
    return OrderColumns.storable(value.asText(""));
  }
}
