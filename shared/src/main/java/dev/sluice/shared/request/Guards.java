package dev.sluice.shared.request;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Limits that hold an import for approval. What is null is not limited.
 *
 * @param outOf how many products the share that goes out of stock is taken of, if not the import's
 *     own
 */
public record Guards(
    @Nullable BigDecimal maxPriceChangePercent,
    @Nullable BigDecimal maxDeletes,
    @Nullable BigDecimal maxOutOfStockPercent,
    @Nullable Integer outOf) {
  public static final Guards NONE = new Guards(null, null, null, null);

  /** Takes a way to look up each limit by its key. */
  public static Guards read(Function<String, Optional<BigDecimal>> limit) {
    return new Guards(
        limit.apply("maxPriceChangePercent").orElse(null),
        limit.apply("maxDeletes").orElse(null),
        limit.apply("maxOutOfStockPercent").orElse(null),
        null);
  }

  /** The stricter of each limit. */
  public Guards and(Guards other) {
    return new Guards(
        lower(maxPriceChangePercent, other.maxPriceChangePercent),
        lower(maxDeletes, other.maxDeletes),
        lower(maxOutOfStockPercent, other.maxOutOfStockPercent),
        outOf);
  }

  private static @Nullable BigDecimal lower(@Nullable BigDecimal a, @Nullable BigDecimal b) {
    return a == null ? b : b == null ? a : a.min(b);
  }
}
