package dev.sluice.exchange.edits;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.state.Stock;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One field of the product's stock item: a setting, or the status of a product that is made of
 * others.
 *
 * @param wanted all that the rows say of the stock item
 */
public record StockSettingEdit(String field, Stock held, Map<String, BigDecimal> wanted)
    implements Edit {

  public BigDecimal value() {
    return requireNonNull(wanted.get(field));
  }

  /** Whether it is the status, which the store works out from the product's parts. */
  public boolean status() {
    return field.equals("is_in_stock");
  }

  /** The setting that the field is, or switches. */
  public String setting() {
    return ProductColumns.STOCK_SWITCHES.entrySet().stream()
        .filter(pair -> pair.getValue().equals(field))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(field);
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    BigDecimal before = held.item().get(field);
    undo.stock(held, setting());
    return List.of(
        Change.of(
                ProductColumns.of(field),
                before == null ? "" : Decimals.plain(before),
                Decimals.plain(value()))
            .traced(
                status()
                    ? Trace.loose(undo.json())
                    : undo.trace(setting(), state(Map.of()), state(wanted))));
  }

  /** A setting and its switch are one state. */
  private String state(Map<String, BigDecimal> given) {
    Function<String, BigDecimal> value =
        name -> given.getOrDefault(name, held.item().getOrDefault(name, BigDecimal.ZERO));
    return value.apply(ProductColumns.STOCK_SWITCHES.getOrDefault(setting(), "")).signum() > 0
        ? "follows"
        : Decimals.plain(value.apply(setting()));
  }
}
