package dev.sluice.exchange.order;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Compares an order of a file with the store's. Its status is left out, since that moves on. */
final class Differences {
  private static final Comparator<OrderItem.Line> ORDER =
      Comparator.<OrderItem.Line, String>comparing(line -> Names.key(line.sku()))
          .thenComparing(OrderItem.Line::quantity)
          .thenComparing(OrderItem.Line::price);

  private Differences() {}

  /** The first, from what the store has to what the rows have. */
  static Optional<Change> first(Order wanted, StoredOrder stored) {
    Map<String, String> values = new LinkedHashMap<>(wanted.values());
    values.remove(OrderColumns.STATUS);
    values.remove(OrderColumns.TOTAL);
    Stream<Change> total =
        Stream.of(
            Change.of(
                OrderColumns.TOTAL,
                Decimals.plain(
                    wanted.rounded(
                        new BigDecimal(stored.values().getOrDefault(OrderColumns.TOTAL, "0")))),
                Decimals.plain(wanted.rounded(wanted.grandTotal()))));
    return Stream.of(
            values.entrySet().stream()
                .map(
                    value ->
                        Change.of(
                            value.getKey(),
                            stored.values().getOrDefault(value.getKey(), ""),
                            value.getValue())),
            ofLines(
                wanted.lines().stream().sorted(ORDER).toList(),
                stored.lines().stream().sorted(ORDER).toList()),
            total)
        .flatMap(changes -> changes)
        .filter(change -> !Strings.CI.equals(change.from(), change.to()))
        .findFirst();
  }

  private static Stream<Change> ofLines(List<OrderItem.Line> wanted, List<OrderItem.Line> stored) {
    if (!Order.describe(wanted).equalsIgnoreCase(Order.describe(stored))) {
      return Stream.of(Change.of("sku", Order.describe(stored), Order.describe(wanted)));
    }
    List<Change> changes = new ArrayList<>();
    List<OrderItem.Line> unmatched = new ArrayList<>(stored);
    for (OrderItem.Line line : wanted) {
      // Lines of one product, quantity and price may stand in any order.
      unmatched.stream()
          .filter(held -> ORDER.compare(line, held) == 0)
          .min(Comparator.comparingInt(held -> of(line, held).size()))
          .ifPresent(
              held -> {
                unmatched.remove(held);
                changes.addAll(of(line, held));
              });
    }
    return changes.stream();
  }

  private static List<Change> of(OrderItem.Line wanted, OrderItem.Line held) {
    return Stream.of(
            given("name", held.name(), wanted.name()),
            given("tax_amount", held.tax(), wanted.tax()),
            given("discount_amount", held.discount(), wanted.discount()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Empty if the row leaves the value out, or agrees. */
  private static Optional<Change> given(
      String column, @Nullable Object held, @Nullable Object wanted) {
    return wanted == null || text(held).equals(text(wanted))
        ? Optional.empty()
        : Optional.of(Change.of(column, text(held), text(wanted)));
  }

  private static String text(@Nullable Object value) {
    return value instanceof BigDecimal number
        ? Decimals.plain(number)
        : Objects.toString(value, "");
  }
}
