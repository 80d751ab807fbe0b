package dev.sluice.exchange.shipment;

import static dev.sluice.shared.item.ShipmentItem.ORDER;
import static dev.sluice.shared.item.ShipmentItem.TRACKING;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.order.StoredOrder;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.ShipmentItem;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** How far an order is shipped. It tells what a row still asks for. */
record Shipping(StoredOrder order, List<Shipment> shipments) {
  private static final Set<String> HALTED =
      Set.of("canceled", "holded", "payment_review", "closed");

  /**
   * What is to be shipped for a row, by the id of the order's item. Empty if the store has it
   * already. Throws a RowFault if it cannot be done.
   */
  Map<Integer, BigDecimal> due(ShipmentItem item) {
    ShipmentItem.Part part = item.part();
    if (part == null) {
      return rest(item.tracking());
    }
    List<StoredOrder.Position> positions = positionsOf(part.sku());
    BigDecimal shipped =
        shipments.stream()
            .filter(shipment -> shipment.tracked(item.tracking()))
            .flatMap(shipment -> positions.stream().map(one -> countIn(shipment, one)))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    if (shipped.compareTo(part.quantity()) == 0) {
      return Map.of();
    }
    if (shipped.signum() > 0) {
      throw new RowFault(
          RowFault.Code.CONFLICT,
          "qty",
          "the store has shipped "
              + Decimals.plain(shipped)
              + " of "
              + part.sku()
              + (item.tracking().isEmpty()
                  ? " with no tracking number"
                  : " under the tracking number " + item.tracking())
              + ", and the row has "
              + Decimals.plain(part.quantity())
              + ". A shipment cannot be changed. To ship more, give the row a tracking number of its own.");
    }
    checkState();
    return share(part, positions);
  }

  private Map<Integer, BigDecimal> rest(String tracking) {
    Map<Integer, BigDecimal> left = left();
    if (tracking.isEmpty() ? left.isEmpty() && !shipments.isEmpty() : knows(tracking)) {
      return Map.of();
    }
    checkState();
    if (left.isEmpty()) {
      throw new RowFault(
          RowFault.Code.CONFLICT,
          tracking.isEmpty() ? ORDER : TRACKING,
          "nothing of the order "
              + order.number()
              + " is left to ship"
              + (tracking.isEmpty()
                  ? "."
                  : ", and none of its shipments has the number " + tracking + ".")
              + " Check the order's number.");
    }
    return left;
  }

  private boolean knows(String tracking) {
    return shipments.stream().anyMatch(shipment -> shipment.tracked(tracking));
  }

  Map<Integer, BigDecimal> left() {
    Map<Integer, BigDecimal> left = new LinkedHashMap<>();
    for (StoredOrder.Position whole : order.positions()) {
      if (whole.parent() == 0) {
        (countsByParts(whole) ? partsOf(whole) : Stream.of(whole))
            .filter(one -> one.left().signum() > 0)
            .forEach(one -> left.put(one.id(), one.left()));
      }
    }
    return left;
  }

  /** A bundle counts by its parts once some of them have gone. */
  private boolean countsByParts(StoredOrder.Position position) {
    return partsOf(position).anyMatch(part -> part.shipped().signum() > 0);
  }

  /** Those of a bundle that can be shipped at all. */
  private Stream<StoredOrder.Position> partsOf(StoredOrder.Position whole) {
    return order.positions().stream()
        .filter(one -> one.parent() == whole.id() && whole.type().equals("bundle"))
        .filter(one -> one.shipped().add(one.left()).signum() > 0);
  }

  /** Where a bundle's parts ship separately, Magento counts 1 of it in each of their shipments. */
  private BigDecimal countIn(Shipment shipment, StoredOrder.Position position) {
    Function<StoredOrder.Position, BigDecimal> held =
        one -> shipment.quantities().getOrDefault(one.id(), BigDecimal.ZERO);
    return partsOf(position).anyMatch(part -> held.apply(part).signum() > 0)
        ? wholes(position, held)
        : held.apply(position);
  }

  private BigDecimal leftOf(StoredOrder.Position position) {
    return countsByParts(position) ? wholes(position, StoredOrder.Position::left) : position.left();
  }

  /** How many of a bundle some quantities of its parts make. */
  private BigDecimal wholes(
      StoredOrder.Position bundle, Function<StoredOrder.Position, BigDecimal> quantity) {
    return partsOf(bundle)
        .map(part -> quantity.apply(part).divideToIntegralValue(perBundle(part, bundle)))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static BigDecimal perBundle(StoredOrder.Position part, StoredOrder.Position bundle) {
    return part.line().quantity().divide(bundle.line().quantity(), MathContext.DECIMAL64);
  }

  /** A configurable's item has the SKU of its variant, and ships for it. */
  private List<StoredOrder.Position> positionsOf(String sku) {
    List<StoredOrder.Position> wholes =
        order.positions().stream().filter(one -> one.parent() == 0).toList();
    List<StoredOrder.Position> all =
        Stream.concat(wholes.stream(), wholes.stream().flatMap(this::partsOf)).toList();
    List<StoredOrder.Position> found =
        all.stream().filter(one -> Names.key(one.line().sku()).equals(Names.key(sku))).toList();
    if (found.isEmpty()) {
      throw new RowFault(
          RowFault.Code.NOT_FOUND,
          "sku",
          RowFault.quote(sku)
              + " is not in the order "
              + order.number()
              + "."
              + Names.of(all, one -> one.line().sku()).hint(sku));
    }
    return found;
  }

  /** Magento would ship what is left, and say nothing of the rest. It would cut a fraction too. */
  private Map<Integer, BigDecimal> share(
      ShipmentItem.Part part, List<StoredOrder.Position> positions) {
    Map<Integer, BigDecimal> shares = new LinkedHashMap<>();
    BigDecimal open = part.quantity();
    for (StoredOrder.Position position : positions) {
      BigDecimal share = open.min(leftOf(position));
      if (share.stripTrailingZeros().scale() > 0 && !position.divisible()) {
        throw RowFault.value(
            "qty",
            Decimals.plain(part.quantity()),
            "is not a whole number, and " + part.sku() + " is sold in whole pieces.");
      }
      if (share.signum() > 0) {
        shares.put(position.id(), share);

        open = open.subtract(share);
      }
    }
    if (open.signum() > 0) {
      throw RowFault.value(
          "qty",
          Decimals.plain(part.quantity()),
          "is more than the "
              + Decimals.plain(part.quantity().subtract(open))
              + " of "
              + part.sku()
              + " that the order "
              + order.number()
              + " has left to ship.");
    }
    return shares;
  }

  private void checkState() {
    if (HALTED.contains(order.state())) {
      throw RowFault.value(
          ORDER,
          order.number(),
          "has the status "
              + order.values().get(OrderColumns.STATUS)
              + ", in which an order cannot be shipped.");
    }
  }

  /** As it would be after one more shipment. */
  Shipping with(Shipment more) {
    return new Shipping(
        order.shipping(more.quantities()),
        Stream.concat(shipments.stream(), Stream.of(more)).toList());
  }

  /** Such as "2 × MUG, 1 × CUP". */
  String describe(Map<Integer, BigDecimal> quantities) {
    return order.bySku(quantities).entrySet().stream()
        .map(one -> Decimals.plain(one.getValue()) + " × " + one.getKey())
        .collect(joining(", "));
  }
}
