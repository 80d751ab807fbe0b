package dev.sluice.exchange.order;

import dev.sluice.exchange.state.StoredProduct;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a new order belongs in the store.
 *
 * @param rate what one unit of the base currency is worth in the order's
 * @param globalRate what it is worth in the store's global currency
 * @param account null for a guest
 * @param products those of its items that the catalogue has, by {@link Names#key}
 * @param counters see {@link Counters#moves}
 */
record Placement(
    int view,
    String status,
    String state,
    String currency,
    String baseCurrency,
    String globalCurrency,
    BigDecimal rate,
    BigDecimal globalRate,
    @Nullable Account account,
    Map<String, StoredProduct> products,
    Map<Integer, Long> counters) {
  /** A customer's account. Its website is 0 where all websites share accounts. */
  record Account(int id, int website, int group) {}

  /** Whether it can still be shipped or cancelled. */
  boolean open() {
    return !Set.of("complete", "closed", "canceled").contains(state);
  }
}
