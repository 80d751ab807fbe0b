package dev.sluice.exchange.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts options in their places. */
final class OptionOrder {
  private OptionOrder() {}

  /**
   * Each that has a position takes that place, counted from 1, or else the nearest that is left.
   * The others fill the rest in their present order. Doing it twice changes nothing more.
   *
   * @param positions of equal ones, the earlier entry comes first
   */
  static <T> List<T> arranged(List<T> present, Map<T, Integer> positions) {
    List<T> order = new ArrayList<>(present);
    order.removeIf(positions::containsKey);
    int next = 0;
    for (Map.Entry<T, Integer> placed :
        positions.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      int at = Math.min(Math.max(placed.getValue() - 1, next), order.size());
      order.add(at, placed.getKey());
      next = at + 1;
    }
    return order;
  }
}
