package dev.sluice.exchange.rename;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.LinkTargets;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Puts into a batch the SKUs that the store has just now, for its products and for those that they
 * point at. So a file may name a renamed product by either SKU.
 */
final class Respelling {
  private static final List<ProductList> OF_SKUS =
      Stream.concat(ProductList.LINKS.stream(), Stream.of(ProductList.VARIANTS)).toList();

  private final Batch batch;
  private final StoreSession store;

  /** By {@link Names#key}, the SKU to use for one that the store lacks. */
  private final Map<String, String> instead = new HashMap<>();

  Respelling(Batch batch, StoreSession store) {
    this.batch = batch;
    this.store = store;
  }

  /** The units of the open rows, each under its product's key and with that one's marks. */
  List<Unit> of(List<Rows<ProductItem>> units) {
    learn(units.stream().flatMap(rows -> rows.open().stream()).map(Rows.Row::item).toList());
    Map<String, Map<String, String>> marks =
        store.marks(
            units.stream()
                .filter(rows -> !key(rows).equals(rows.unit().key()))
                .map(this::key)
                .collect(toSet()));
    return units.stream()
        .map(
            rows -> {
              Unit unit = rows.unit();
              String key = key(rows);
              return new Unit(
                  key,
                  members(rows),
                  unit.partial(),
                  unit.begun(),
                  key.equals(unit.key()) ? unit.marks() : marks.getOrDefault(key, Map.of()));
            })
        .toList();
  }

  private void learn(List<ProductItem> items) {
    List<ProductItem> renaming =
        new ArrayList<>(items.stream().filter(item -> item.renames() && !made()).toList());
    // A row that is retried comes without the one that renamed its product.
    Set<String> named =
        items.stream()
            .flatMap(
                item ->
                    Stream.concat(
                        LinkTargets.named(item),
                        item.renames() ? Stream.empty() : Stream.of(item.sku())))
            .map(Names::key)
            .collect(toSet());
    // Only in a check can a new SKU still be to come.
    List<ProductItem> toCome = new ArrayList<>();
    if (!named.isEmpty() && !batch.options().undoes()) {
      for (Renames.Row row : store.renames(named, batch.checkOnly() ? named : Set.of())) {
        ProductItem item = Wire.fromJson(row.item(), ProductItem.class);
        renaming.add(item);
        if (batch.checkOnly() && !row.dropped()) {
          toCome.add(item);
        }
      }
    }
    Map<String, StoredProduct> found =
        ProductReader.of(store)
            .read(
                Query.all(
                    renaming.stream()
                        .flatMap(item -> Stream.of(item.sku(), RenameJob.target(item)))
                        .toList(),
                    Parts.IDENTITY));
    BiConsumer<String, String> offer =
        (missing, other) -> {
          if (!found.containsKey(Names.key(missing)) && found.containsKey(Names.key(other))) {
            instead.put(Names.key(missing), other);
          }
        };
    renaming.forEach(item -> offer.accept(item.sku(), RenameJob.target(item)));
    toCome.forEach(item -> offer.accept(RenameJob.target(item), item.sku()));
  }

  private String current(String sku) {
    return instead.getOrDefault(Names.key(sku), sku);
  }

  private static Optional<ProductItem> renaming(Rows<ProductItem> rows) {
    return rows.open().stream().map(Rows.Row::item).filter(ProductItem::renames).findFirst();
  }

  /** Whether the batch's own renames are made by now, whatever has taken their old SKUs since. */
  private boolean made() {
    return !batch.checkOnly() && !batch.options().undoes();
  }

  private String sku(Rows<ProductItem> rows) {
    return renaming(rows)
        .map(item -> made() ? RenameJob.target(item) : current(item.sku()))
        .orElseGet(() -> current(rows.first().sku()));
  }

  private String key(Rows<ProductItem> rows) {
    return Names.key(sku(rows));
  }

  private List<Unit.Member> members(Rows<ProductItem> rows) {
    String sku = sku(rows);
    boolean own = renaming(rows).isEmpty() && key(rows).equals(rows.unit().key());
    // The writer sees by this whether the ledger has the rows under another SKU, and whether a
    // rename is still to come.
    ProductItem.Rename rename =
        own
            ? null
            : new ProductItem.Rename(
                renaming(rows)
                    .filter(item -> batch.options().undoes() && !batch.checkOnly())
                    .map(RenameJob::target)
                    .orElse(sku),
                null);
    return rows.open().stream()
        .map(
            row ->
                new Unit.Member(
                    row.member().number(),
                    row.member().line(),
                    Wire.toJson(
                        row.item()
                            .edit()
                            .sku(own ? row.item().sku() : sku)
                            .rename(rename)
                            .lists(lists(row.item()))
                            .item()),
                    row.member().approved()))
        .toList();
  }

  private Map<ProductList, List<ListEntry>> lists(ProductItem item) {
    Map<ProductList, List<ListEntry>> lists = new LinkedHashMap<>(item.lists());
    OF_SKUS.forEach(list -> lists.computeIfPresent(list, (same, entries) -> current(entries)));
    lists.computeIfPresent(
        ProductList.BUNDLE,
        (same, options) ->
            options.stream()
                .map(
                    option ->
                        new ListEntry(option.key(), option.fields(), current(option.children())))
                .toList());
    return lists;
  }

  private List<ListEntry> current(List<ListEntry> entries) {
    return entries.stream()
        .map(entry -> new ListEntry(current(entry.key()), entry.fields(), entry.children()))
        .toList();
  }
}
