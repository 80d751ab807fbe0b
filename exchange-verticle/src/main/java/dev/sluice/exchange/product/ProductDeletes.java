package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.rows.Attempts;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Deletes products. One that the store does not have is already so. */
final class ProductDeletes {
  private final StoreSession store;

  ProductDeletes(StoreSession store) {
    this.store = store;
  }

  void run(List<Rows<ProductItem>> units, boolean checkOnly) {
    Map<Rows<ProductItem>, Attempts> todo = new LinkedHashMap<>();
    Map<Rows<ProductItem>, StoreSession.SaveResult> results = new HashMap<>();
    units.forEach(rows -> todo.put(rows, new Attempts()));
    while (!todo.isEmpty() && !checkOnly) {
      Map<String, StoredProduct> stored =
          StoredProduct.identify(
              store, todo.keySet().stream().map(rows -> rows.first().sku()).toList());
      List<StoreSession.Save> saves = new ArrayList<>();
      todo.entrySet()
          .removeIf(
              entry -> {
                Rows<ProductItem> rows = entry.getKey();
                StoredProduct product = stored.get(rows.unit().key());
                if (product == null) {
                  return true;
                }
                rows.refuseLookalikes(product.sku(), ProductItem::sku);
                StoreSession.SaveResult last = results.get(rows);
                if (last != null && last.halted()) {
                  rows.postpone(false);
                  return true;
                }
                Refusal refusal =
                    last == null
                        ? null
                        : requireNonNullElse(
                            last.refusal(),
                            new Refusal(
                                Refusal.Kind.FINAL,
                                "it answered that the product was deleted, but still has it."));
                if (refusal != null && !entry.getValue().againAfter(refusal)) {
                  rows.fail(refusal.toRowFault(""));
                }
                if (rows.open().isEmpty()) {
                  return true;
                }
                rows.open().forEach(row -> rows.intend(row, Change.of("sku", product.sku(), "")));
                saves.add(
                    new StoreSession.Save(
                        queued ->
                            StoreCall.delete("V1/products/" + StoreCall.encode(product.sku())),
                        "V1/products/bySku",
                        Map.of("sku", product.sku())));
                return false;
              });
      Attempts.pause(todo.values());
      Iterator<StoreSession.SaveResult> answers = store.save(saves).iterator();
      todo.keySet().forEach(rows -> results.put(rows, answers.next()));
    }
    units.forEach(Rows::done);
  }
}
