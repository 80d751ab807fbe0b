package dev.sluice.exchange.state;

import java.util.Collection;
import java.util.List;

/** Asks for some parts of one product. */
public record Query(String sku, Parts parts) {

  public static List<Query> all(Collection<String> skus, Parts parts) {
    return skus.stream().map(sku -> new Query(sku, parts)).toList();
  }
}
