package dev.sluice.gateway.changes;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A change of what customers pay. A new special price or tier is held against the product's own
 * price.
 *
 * @param percent null for a price that was 0
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
record PriceMove(
    int line,
    String key,
    String field,
    @Nullable String from,
    String to,
    @Nullable BigDecimal percent) {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  static Optional<PriceMove> of(UnitChanges.Changed unit, Change change) {
    String to = change.to();
    if (to == null
        || change.loose()
        || !(change.field().equals("price")
            || change.field().equals("special_price")
            || change.field().startsWith("tier_price"))) {
      return Optional.empty();
    }
    String basis = change.trace() == null ? null : change.trace().basis();
    String from = change.from() != null ? change.from() : basis;
    // Where the product's price is not known, two discounts still compare.
    BigDecimal full =
        basis != null && !basis.isEmpty()
            ? new BigDecimal(basis)
            : to.endsWith("%") && from != null && from.endsWith("%") ? HUNDRED : null;
    return paid(from, full)
        .flatMap(
            old ->
                paid(to, full)
                    .filter(now -> now.compareTo(old) != 0)
                    .map(
                        now ->
                            new PriceMove(
                                unit.line(),
                                unit.key(),
                                change.label(),
                                from,
                                to,
                                old.signum() == 0
                                    ? null
                                    : now.subtract(old)
                                        .multiply(HUNDRED)
                                        .divide(old, 2, RoundingMode.UP))));
  }

  BigDecimal size() {
    return percent == null ? BigDecimal.valueOf(Long.MAX_VALUE) : percent.abs();
  }

  private static Optional<BigDecimal> paid(@Nullable String price, @Nullable BigDecimal full) {
    if (price == null || !price.endsWith("%")) {
      return Optional.ofNullable(price).flatMap(Decimals::amount);
    }
    return Optional.ofNullable(full)
        .map(
            whole ->
                whole
                    .multiply(HUNDRED.subtract(new BigDecimal(StringUtils.chop(price))))
                    .movePointLeft(2));
  }
}
