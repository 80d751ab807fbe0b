package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rows.Attempts;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Deletes products. One that the store does not have is already so. */
final class ProductDeletes {
  private final StoreSession store;
  private final Batch batch;

  ProductDeletes(StoreSession store, Batch batch) {
    this.store = store;
    this.batch = batch;
  }

  /**
   * All are copied to the ledger a pass before any goes, since the store then drops it from the
   * others' lists. An undo first mends the lists that point at them.
   */
  void run(List<Rows<ProductItem>> units) {
    int first = batch.options().undoes() ? ProductWriter.COMPOSITES_PASS : 0;
    if (batch.pass() < first) {
      units.forEach(Rows::defer);
      return;
    }
    Map<String, StoredProduct> stored = identify(units);
    Map<Rows<ProductItem>, StoredProduct> due = new LinkedHashMap<>();
    for (Rows<ProductItem> rows : units) {
      StoredProduct product = stored.get(rows.unit().key());
      if (product != null) {
        rows.refuseLookalikes(product.sku(), ProductItem::sku);
        if (!rows.open().isEmpty()) {
          due.put(rows, product);
        }
      }
    }
    if (!batch.checkOnly() && batch.pass() == first) {
      Map<String, List<JsonNode>> snapshots =
          due.isEmpty()
              ? Map.of()
              : new Snapshots(store).of(due.values().stream().map(StoredProduct::sku).toList());
      due.forEach(
          (rows, product) -> {
            intend(
                rows,
                Change.of("sku", product.sku(), product.sku())
                    .traced(
                        Trace.of(
                            "sku",
                            IdentityFacet.EXISTS,
                            IdentityFacet.EXISTS,
                            snapshots.getOrDefault(rows.unit().key(), List.of()).toArray())));
            rows.defer();
          });
    } else {
      due.forEach(
          (rows, product) ->
              intend(
                  rows,
                  Change.of("sku", product.sku(), "")
                      .traced(Trace.of("sku", IdentityFacet.EXISTS, ""))));
      if (!batch.checkOnly()) {
        delete(due);
      }
    }
    units.forEach(Rows::done);
  }

  private static void intend(Rows<ProductItem> rows, Change change) {
    rows.open().forEach(row -> rows.intend(row, change));
  }

  private void delete(Map<Rows<ProductItem>, StoredProduct> todo) {
    Map<Rows<ProductItem>, Attempts> attempts = new HashMap<>();
    while (!todo.isEmpty()) {
      Attempts.pause(attempts.values());
      Iterator<StoreSession.SaveResult> answers =
          store
              .save(
                  todo.values().stream()
                      .map(
                          product ->
                              new StoreSession.Save(
                                  queued ->
                                      StoreCall.delete(
                                          "V1/products/" + StoreCall.encode(product.sku())),
                                  "V1/products/bySku",
                                  Map.of("sku", product.sku())))
                      .toList())
              .iterator();
      Set<String> left = identify(todo.keySet()).keySet();
      for (Rows<ProductItem> rows : List.copyOf(todo.keySet())) {
        StoreSession.SaveResult result = answers.next();
        if (!left.contains(rows.unit().key())
            || !again(rows, result, attempts.computeIfAbsent(rows, first -> new Attempts()))) {
          todo.remove(rows);
        }
      }
    }
  }

  /** For a product that is still there. Ends its rows unless they get another attempt. */
  private static boolean again(
      Rows<ProductItem> rows, StoreSession.SaveResult result, Attempts attempts) {
    Refusal refusal =
        requireNonNullElse(
            result.refusal(),
            new Refusal(
                Refusal.Kind.FINAL, "it answered that the product was deleted, but still has it."));
    if (result.halted()) {
      rows.postpone(false);
    } else if (!attempts.againAfter(refusal)) {
      rows.open().forEach(row -> rows.refused(row, refusal, ""));
    }
    return !rows.open().isEmpty();
  }

  private Map<String, StoredProduct> identify(Collection<Rows<ProductItem>> units) {
    return StoredProduct.identify(store, units.stream().map(rows -> rows.first().sku()).toList());
  }
}
