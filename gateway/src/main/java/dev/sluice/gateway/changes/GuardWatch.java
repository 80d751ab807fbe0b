package dev.sluice.gateway.changes;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Holds an import's changes against its guards. */
public final class GuardWatch {
  private static final int MOST_ROWS = 100;

  /** A guard that has tripped, how many units trip it, and the first of them. */
  public record Tripped(
      String guard, BigDecimal limit, int count, String message, List<Culprit> rows) {}

  /** A change that counts against a guard. */
  @JsonInclude(JsonInclude.Include.ALWAYS)
  public record Culprit(
      int line, String key, String field, @Nullable String from, @Nullable String to) {}

  /** The units that count against one guard. It keeps those of the first lines. */
  private static final class Count {
    private final TreeMap<Integer, Culprit> first = new TreeMap<>();
    private int units;

    void add(Culprit culprit) {
      units++;
      first.put(culprit.line(), culprit);
      if (first.size() > MOST_ROWS) {
        first.pollLastEntry();
      }
    }

    Tripped trip(String guard, BigDecimal limit, String what) {
      return new Tripped(
          guard,
          limit,
          units,
          String.format(
              Locale.ROOT, "%s is %s, but %,d %s.", guard, Decimals.plain(limit), units, what),
          List.copyOf(first.values()));
    }
  }

  private final Guards limits;
  private final Count prices = new Count();
  private final Count deletes = new Count();
  private final Count offSale = new Count();
  private int units;

  GuardWatch(Guards limits) {
    this.limits = limits;
  }

  void see(UnitChanges.Changed unit, List<PriceMove> moves, Optional<Change> deletion) {
    units += unit.live() ? 1 : 0;
    BigDecimal most = limits.maxPriceChangePercent();
    moves.stream()
        .filter(move -> most != null && move.size().compareTo(most) > 0)
        .max(comparing(PriceMove::size))
        .ifPresent(
            move ->
                prices.add(
                    new Culprit(move.line(), move.key(), move.field(), move.from(), move.to())));
    Function<Change, Culprit> culprit =
        change -> new Culprit(unit.line(), unit.key(), change.label(), change.from(), change.to());
    deletion.map(culprit).ifPresent(deletes::add);
    unit.changes().stream()
        .filter(GuardWatch::takesOffSale)
        .findFirst()
        .map(culprit)
        .ifPresent(offSale::add);
  }

  List<Tripped> tripped() {
    List<Tripped> tripped = new ArrayList<>();
    BigDecimal price = limits.maxPriceChangePercent();
    if (price != null && prices.units > 0) {
      tripped.add(
          prices.trip(
              "maxPriceChangePercent",
              price,
              (prices.units == 1 ? "product has a price that" : "products have prices that")
                  + " would move by more"));
    }
    BigDecimal deleted = limits.maxDeletes();
    if (deleted != null && deleted.doubleValue() < deletes.units) {
      tripped.add(deletes.trip("maxDeletes", deleted, "would be deleted"));
    }
    BigDecimal share = limits.maxOutOfStockPercent();
    int whole = requireNonNullElse(limits.outOf(), units);
    if (share != null && share.doubleValue() * whole < offSale.units * 100.0) {
      tripped.add(
          offSale.trip(
              "maxOutOfStockPercent",
              share,
              String.format(
                  Locale.ROOT, "of %,d products would go out of stock or be disabled", whole)));
    }
    return tripped;
  }

  private static boolean takesOffSale(Change change) {
    String from = requireNonNullElse(change.from(), "0");
    String to = requireNonNullElse(change.to(), "0");
    return switch (StringUtils.substringBefore(change.field(), " (")) {
      case "is_in_stock", "status" -> from.equals("1") && to.equals("0");
      case "qty", "quantity" -> NumberUtils.toDouble(from) > 0 && NumberUtils.toDouble(to) <= 0;
      case "product_online" -> change.from() != null && change.after().equals("2");
      default -> false;
    };
  }
}
