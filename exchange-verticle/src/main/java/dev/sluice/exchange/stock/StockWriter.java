package dev.sluice.exchange.stock;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.sluice.exchange.pricing.Prices;
import dev.sluice.exchange.product.StoredProduct;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes quantities. */
public final class StockWriter implements ItemWriter {
  /** What is done with a level, and the way to fail its rows. */
  private record Write(boolean removes, Consumer<Refusal> refused) {}

  @Override
  public String name() {
    return "stock";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    Levels levels = new Levels(store);
    Behaviour behaviour = batch.options().behaviour();
    if (behaviour == Behaviour.DELETE && !levels.bySource()) {
      throw new ImportFault(
          "This store has no inventory modules, so stock cannot be deleted. Import a quantity of 0 instead.");
    }
    List<Rows<StockItem>> units = Rows.of(batch, StockItem.class, outcomes);
    List<String> skus = units.stream().map(rows -> rows.first().sku()).toList();
    Map<String, Map<String, Level>> stored =
        levels.bySource() ? levels.ofSkus(skus) : new HashMap<>();
    // The store takes stock for any SKU. A price and a default source item prove a product cheaply,
    // and show its spelling.
    Map<String, String> priced = levels.bySource() ? Prices.base(store, skus) : Map.of();
    Predicate<String> proven =
        sku ->
            priced.containsKey(Names.key(sku))
                && stored
                    .getOrDefault(Names.key(sku), Map.of())
                    .containsKey(StockItem.DEFAULT_SOURCE);
    Map<String, StoredProduct> others =
        StoredProduct.identify(store, skus.stream().filter(proven.negate()).toList());
    if (!levels.bySource()) {
      stored.putAll(levels.of(others.values()));
    }

    Map<Level, Write> writes = new LinkedHashMap<>();
    for (Rows<StockItem> rows : units) {
      Map<String, Level> held = stored.getOrDefault(rows.unit().key(), Map.of());
      StoredProduct product = others.get(rows.unit().key());
      if (product != null && StoredProduct.composite(product.type())) {
        rows.fail(
            RowFault.value(
                "sku",
                product.sku(),
                "is a "
                    + product.type()
                    + " product, which has no quantity of its own. Give the quantities of its parts."));
      } else if (product != null || proven.test(rows.first().sku())) {
        plan(
            rows,
            product != null
                ? product.sku()
                : requireNonNull(held.get(StockItem.DEFAULT_SOURCE)).sku(),
            held,
            behaviour,
            writes);
      } else if (behaviour == Behaviour.DELETE) {
        plan(rows, rows.first().sku(), held, behaviour, writes);
      } else {
        behaviour
            .skips(rows.unit(), false)
            .ifPresentOrElse(rows::skip, () -> rows.fail(Rows.noProduct(rows.first().sku())));
      }
    }
    if (!batch.checkOnly()) {
      Function<Boolean, List<Level>> changed =
          removed ->
              writes.keySet().stream()
                  .filter(level -> requireNonNull(writes.get(level)).removes() == removed)
                  .toList();
      Stream.of(levels.delete(changed.apply(true)), levels.write(changed.apply(false)))
          .forEach(
              refused ->
                  refused.forEach(
                      (level, refusal) ->
                          requireNonNull(writes.get(level)).refused().accept(refusal)));
    }
    units.forEach(Rows::done);
  }

  /** Adds each level that changes. */
  private static void plan(
      Rows<StockItem> rows,
      String sku,
      Map<String, Level> held,
      Behaviour behaviour,
      Map<Level, Write> writes) {
    rows.refuseLookalikes(sku, StockItem::sku);
    rows.open().stream()
        .collect(groupingBy(row -> row.item().source(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (source, ofSource) -> {
              Level before = held.get(source);
              Optional<String> skipped = behaviour.skips(rows.unit(), before != null);
              if (skipped.isPresent()) {
                ofSource.forEach(row -> rows.skip(row, skipped.get()));
                return;
              }
              Level after =
                  before == null
                      ? new Level(sku, source, BigDecimal.ZERO, false)
                      : new Level(sku, source, before.quantity(), before.inStock());
              for (Rows.Row<StockItem> row : ofSource) {
                after = after.with(row.item().quantity(), row.item().inStock());
              }
              boolean removes =
                  behaviour == Behaviour.DELETE
                      || Boolean.TRUE.equals(ofSource.get(0).item().removed());
              String where = source.equals(StockItem.DEFAULT_SOURCE) ? "" : " (" + source + ")";
              List<Change> changes =
                  Level.changes(
                      before,
                      removes ? null : after,
                      "quantity" + where,
                      "status" + where,
                      () ->
                          before == null
                              ? new StockItem(sku, source, null, null, true)
                              : new StockItem(sku, source, before.quantity(), before.inStock()));
              if (!changes.isEmpty()) {
                ofSource.forEach(row -> changes.forEach(change -> rows.intend(row, change)));
                writes.put(
                    after,
                    new Write(
                        removes,
                        refusal -> ofSource.forEach(row -> rows.refused(row, refusal, ""))));
              }
            });
  }
}
