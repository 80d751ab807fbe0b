package dev.sluice.sandbox.products;

import java.util.List;
import java.util.Map;

/** Names a list that a product holds, such as its images or its tier prices. */
public record Holding<T>(String name) {
  @SuppressWarnings("unchecked") // Only Product.put writes to the map, and it matches the types.
  List<T> in(Map<Holding<?>, List<?>> holdings) {
    return (List<T>) holdings.getOrDefault(this, List.of());
  }
}
