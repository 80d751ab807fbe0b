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
import java.util.function.Function;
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
    Map<String, Function<OrderItem.Line, @Nullable Object>> fields = new LinkedHashMap<>();
    fields.put("name", OrderItem.Line::name);
    fields.put("tax_amount", OrderItem.Line::tax);
    fields.put("discount_amount", OrderItem.Line::discount);
    List<Change> changes = new ArrayList<>();
    List<OrderItem.Line> unmatched = new ArrayList<>(stored);
    for (OrderItem.Line line : wanted) {
      // Lines of one product, quantity and price may stand in any order.
      List<Change> best = List.of();
      OrderItem.Line match = null;
      for (OrderItem.Line held : unmatched) {
        List<Change> found = ORDER.compare(line, held) == 0 ? of(fields, line, held) : null;
        if (found != null && (match == null || found.size() < best.size())) {
          best = found;
          match = held;
        }
      }
      unmatched.remove(match);
      changes.addAll(best);
    }
    return changes.stream();
  }

  private static List<Change> of(
      Map<String, Function<OrderItem.Line, @Nullable Object>> fields,
      OrderItem.Line wanted,
      OrderItem.Line held) {
    return fields.entrySet().stream()
        .filter(field -> field.getValue().apply(wanted) != null)
        .map(
            field ->
                Change.of(
                    field.getKey(),
                    text(field.getValue().apply(held)),
                    text(field.getValue().apply(wanted))))
        .filter(change -> !Objects.equals(change.from(), change.to()))
        .toList();
  }

  private static String text(@Nullable Object value) {
    return value instanceof BigDecimal number
        ? Decimals.plain(number)
        : Objects.toString(value, "");
  }
}
