package dev.sluice.exchange.order;

import static dev.sluice.shared.item.OrderColumns.BILL_TO;
import static dev.sluice.shared.item.OrderColumns.SHIP_TO;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;

/** Writes a new order as Magento's API takes it. The module takes the same. */
record OrderBody(Order order, Placement place, List<StoreSchema.Country> countries) {
  private static final String OTHER_METHOD = "other_other";

  /**
   * Magento closes a new order whose refunds equal its payments, even at 0. It stores this as 0.
   */
  private static final BigDecimal NEXT_TO_NOTHING = new BigDecimal("0.00001");

  ObjectNode json() {
    ObjectNode json =
        Wire.object()
            .put(OrderColumns.NUMBER, order.number())
            .put("store_id", place.view())
            .put("state", place.state())
            .put("status", place.status())
            .put("order_currency_code", place.currency())
            .put("base_currency_code", place.baseCurrency())
            .put("store_currency_code", place.baseCurrency())
            .put("global_currency_code", place.globalCurrency())
            .put("base_to_order_rate", place.rate())
            .put("base_to_global_rate", place.globalRate())
            .put("store_to_base_rate", 0)
            .put("store_to_order_rate", 0)
            .put("total_qty_ordered", sum(OrderItem.Line::quantity))
            .put("weight", sum(line -> weight(line).multiply(line.quantity())));
    if (!order.value(OrderColumns.CREATED).isEmpty()) {
      json.put(OrderColumns.CREATED, order.value(OrderColumns.CREATED));
    }
    if (place.state().equals("holded")) {
      json.put("hold_before_state", "new").put("hold_before_status", "pending");
    }
    customer(json);
    delivery(json);
    ObjectNode payment =
        json.putObject("payment")
            .put(
                "method", StringUtils.defaultIfEmpty(order.value(OrderColumns.PAYMENT), "checkmo"));
    totals(json, payment, "", order.totals(UnaryOperator.identity()));
    totals(json, payment, "base_", order.totals(this::inBase));
    order.lines().forEach(line -> json.withArrayProperty("items").add(item(line)));
    json.putArray("status_histories")
        .addObject()
        .put(
            "comment",
            "Imported. No payment was taken, no stock was reserved, and no e-mail was sent.")
        .put("status", place.status())
        .put("entity_name", "order")
        .put("is_customer_notified", 0)
        .put("is_visible_on_front", 0);
    return json;
  }

  private void customer(ObjectNode json) {
    Placement.Account account = place.account();
    json.put(OrderColumns.EMAIL, order.value(OrderColumns.EMAIL))
        .put("customer_firstname", order.address(BILL_TO, "firstname"))
        .put("customer_lastname", order.address(BILL_TO, "lastname"))
        .put("customer_is_guest", account == null ? 1 : 0)
        .put("customer_group_id", account == null ? 0 : account.group())
        .set("billing_address", address(BILL_TO));
    if (account != null) {
      json.put("customer_id", account.id());
    }
  }

  private void delivery(ObjectNode json) {
    boolean virtual = !order.delivered() && order.lines().stream().allMatch(this::virtual);
    json.put("is_virtual", virtual ? 1 : 0);
    if (!virtual) {
      String method = order.value(OrderColumns.METHOD);
      json.put(
          OrderColumns.METHOD_TITLE,
          StringUtils.firstNonEmpty(order.value(OrderColumns.METHOD_TITLE), method, "Shipping"));
      json.putObject("extension_attributes")
          .putArray("shipping_assignments")
          .addObject()
          .putObject("shipping")
          .put("method", StringUtils.defaultIfEmpty(method, OTHER_METHOD))
          .set("address", address(SHIP_TO));
    }
  }

  private ObjectNode address(String prefix) {
    ObjectNode address =
        Wire.object()
            .put("address_type", StringUtils.chop(prefix))
            .put("email", order.value(OrderColumns.EMAIL));
    OrderColumns.ADDRESS.forEach(field -> address.put(field, order.address(prefix, field)));
    order.address(prefix, "street").lines().forEach(address.putArray("street")::add);
    countries.stream()
        .filter(country -> country.code().equals(order.address(prefix, "country_id")))
        .flatMap(country -> country.regions().stream())
        .filter(region -> region.name().equals(order.address(prefix, "region")))
        .findFirst()
        .ifPresent(region -> address.put("region_id", region.id()));
    return address;
  }

  /** The words that end the names of the sums of what has become of an order. */
  private List<String> stages() {
    return switch (place.state()) {
      case "complete" -> List.of("invoiced");
      case "closed" -> List.of("invoiced", "refunded");
      case "canceled" -> List.of("canceled");
      default -> List.of();
    };
  }

  private void totals(ObjectNode json, ObjectNode payment, String in, Order.Totals totals) {
    boolean paid = stages().contains("invoiced");
    json.put(in + "subtotal", totals.items())
        .put(in + "subtotal_incl_tax", totals.items().add(totals.itemTax()))
        .put(in + "tax_amount", totals.tax())
        .put(in + "discount_amount", totals.discount().negate())
        .put(in + "discount_tax_compensation_amount", 0)
        .put(in + "shipping_amount", totals.shipping())
        .put(in + "shipping_tax_amount", totals.shippingTax())
        .put(in + "shipping_incl_tax", totals.shipping().add(totals.shippingTax()))
        .put(in + "shipping_discount_amount", totals.shippingDiscount())
        .put(in + "grand_total", totals.grand())
        .put(in + "total_due", paid ? BigDecimal.ZERO : totals.grand());
    payment
        .put(in + "amount_ordered", totals.grand())
        .put(in + "shipping_amount", totals.shipping());
    for (String stage : stages()) {
      json.put(in + "subtotal_" + stage, totals.items())
          .put(in + "tax_" + stage, totals.tax())
          .put(in + "shipping_" + stage, totals.shipping())
          .put(
              in + "discount_" + stage,
              stage.equals("canceled") ? totals.discount() : totals.discount().negate())
          .put(in + "total_" + stage, totals.grand());
    }
    if (paid) {
      json.put(in + "total_paid", totals.grand());
      payment.put(in + "amount_paid", totals.grand());
    }
    if (place.state().equals("complete") && totals.grand().signum() == 0) {
      json.put(in + "total_refunded", NEXT_TO_NOTHING);
    }
  }

  private ObjectNode item(OrderItem.Line line) {
    Optional<StoredProduct> product = product(line);
    ObjectNode item =
        Wire.object()
            .put("store_id", place.view())
            .put("sku", product.map(StoredProduct::sku).orElse(line.sku()))
            .put(
                "name",
                requireNonNullElse(
                    line.name(), product.map(one -> one.values().get("name")).orElse(line.sku())))
            .put("product_type", virtual(line) ? "virtual" : "simple")
            .put("is_virtual", virtual(line) ? 1 : 0)
            .put("qty_ordered", line.quantity())
            .put("is_qty_decimal", line.quantity().stripTrailingZeros().scale() > 0 ? 1 : 0)
            .put("weight", weight(line))
            .put("row_weight", weight(line).multiply(line.quantity()));
    product.ifPresent(one -> item.put("product_id", one.id()));
    if (!order.value(OrderColumns.CREATED).isEmpty()) {
      item.put(OrderColumns.CREATED, order.value(OrderColumns.CREATED));
    }
    BigDecimal taxed = order.total(line).subtract(Order.discount(line));
    item.put(
        "tax_percent",
        taxed.signum() > 0
            ? Order.tax(line).movePointRight(2).divide(taxed, 2, RoundingMode.HALF_UP)
            : BigDecimal.ZERO);
    amounts(item, line, "", UnaryOperator.identity());
    amounts(item, line, "base_", this::inBase);
    stages().forEach(stage -> item.put("qty_" + stage, line.quantity()));
    if (stages().contains("invoiced") && !virtual(line)) {
      item.put("qty_shipped", line.quantity());
    }
    return item;
  }

  private void amounts(
      ObjectNode item, OrderItem.Line line, String in, UnaryOperator<BigDecimal> converted) {
    BigDecimal total = converted.apply(order.total(line));
    BigDecimal tax = converted.apply(Order.tax(line));
    BigDecimal discount = converted.apply(Order.discount(line));
    item.put(in + "price", converted.apply(line.price()))
        .put(in + "original_price", converted.apply(line.price()))
        .put(in + "price_incl_tax", total.add(tax).divide(line.quantity(), 4, RoundingMode.HALF_UP))
        .put(in + "row_total", total)
        .put(in + "row_total_incl_tax", total.add(tax))
        .put(in + "tax_amount", tax)
        .put(in + "discount_amount", discount);
    for (String stage : stages()) {
      if (!stage.equals("canceled")) {
        item.put(in + (stage.equals("invoiced") ? "row_" : "amount_") + stage, total)
            .put(in + "tax_" + stage, tax)
            .put(in + "discount_" + stage, discount);
      }
    }
  }

  private BigDecimal inBase(BigDecimal amount) {
    return place.currency().equals(place.baseCurrency())
        ? amount
        : amount.divide(place.rate(), 2, RoundingMode.HALF_UP);
  }

  private Optional<StoredProduct> product(OrderItem.Line line) {
    return Optional.ofNullable(place.products().get(Names.key(line.sku())));
  }

  /** A download counts as virtual, since the order brings no links along. */
  private boolean virtual(OrderItem.Line line) {
    return product(line)
        .filter(one -> Set.of("virtual", "downloadable").contains(one.type()))
        .isPresent();
  }

  private BigDecimal weight(OrderItem.Line line) {
    return product(line)
        .map(one -> one.values().get("weight"))
        .flatMap(Decimals::amount)
        .orElse(BigDecimal.ZERO);
  }

  private BigDecimal sum(Function<OrderItem.Line, BigDecimal> amount) {
    return order.lines().stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
