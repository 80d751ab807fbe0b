package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.edits.ListShape;
import dev.sluice.exchange.edits.TitlesEdit;
import dev.sluice.exchange.edits.UndoItem;
import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Reads products whole, as the items that would make them again. */
final class Snapshots {
  private static final int IMAGES_AT_ONCE = 4;

  /** A product's items: its defaults, and then each store view that has something of its own. */
  record Snapshot(String sku, List<JsonNode> items) {}

  private final StoreSession store;
  private final StoreSchema.Catalog catalog;

  Snapshots(StoreSession store) {
    this.store = store;
    this.catalog = store.schema().products();
  }

  /** By {@link Names#key}. Their images are copied to the ledger. */
  Map<String, Snapshot> of(List<String> skus) {
    ProductReader reader = ProductReader.of(store);
    Map<String, StoredProduct> products =
        reader.read(Query.all(skus, Parts.everything(store.schema().sites())));
    Map<Integer, StoredProduct> variants = Family.variants(reader, products.values(), catalog);
    Set<String> kept =
        Set.copyOf(
            Threads.sideBySide(
                products.values().stream()
                    .flatMap(product -> product.gallery().stream())
                    .map(Picture::file)
                    .distinct()
                    .toList(),
                IMAGES_AT_ONCE,
                file -> store.keepImage(file) ? file : ""));
    Map<String, Snapshot> snapshots = new HashMap<>();
    products.forEach(
        (key, product) -> {
          List<JsonNode> items = new ArrayList<>(List.of(defaults(product, variants, kept)));
          store
              .schema()
              .sites()
              .views()
              .forEach(view -> inView(product, view).ifPresent(items::add));
          snapshots.put(key, new Snapshot(product.sku(), items));
        });
    return snapshots;
  }

  private JsonNode defaults(
      StoredProduct product, Map<Integer, StoredProduct> variants, Set<String> keptImages) {
    UndoItem item =
        new UndoItem(product.sku(), null)
            .type(product.type())
            .set(product.setId())
            .websites(product.websites())
            .categories(product.categories())
            .tiers(product.tiers().saved());
    addValues(item, product, product.values(), attribute -> true);
    addStock(item, product);
    List<Picture> pictures =
        product.gallery().stream().filter(picture -> keptImages.contains(picture.file())).toList();
    item.gallery(pictures).videos(pictures);
    product
        .lists()
        .forEach(
            (list, entries) -> {
              if (!entries.isEmpty()) {
                item.list(list, ListShape.of(list).items(entries));
              }
            });
    if (product.type().equals("configurable")) {
      item.family(Family.of(product, variants, catalog));
    }
    return item.json();
  }

  private static void addStock(UndoItem item, StoredProduct product) {
    Stock stock = product.stock();
    ProductColumns.STOCK_SWITCHES.keySet().forEach(field -> item.stock(stock, field));
    item.stock(stock, "is_qty_decimal").stock(stock, "is_decimal_divided");
    Level level = stock.defaultLevel();
    if (product.composite()) {
      item.stock(stock, "is_in_stock");
    } else if (level != null) {
      // A source item can read "in stock" while the shop does not sell the product. A new product
      // would be sold.
      item.level(
          new Level(
              level.source(),
              level.quantity(),
              level.inStock() && (stock.item().isEmpty() || stock.says("is_in_stock"))));
    }
  }

  private Optional<JsonNode> inView(StoredProduct product, StoreSchema.View view) {
    ViewState state = product.in(view);
    if (state.own().isEmpty() && state.optionTitles().isEmpty()) {
      return Optional.empty();
    }
    UndoItem item = new UndoItem(product.sku(), view.code());
    addValues(item, product, state.own(), attribute -> attribute.scope() != Attribute.Scope.GLOBAL);
    for (ProductList list : List.of(ProductList.OPTIONS, ProductList.BUNDLE)) {
      if (!state.titles(list).isEmpty()) {
        item.list(
            list,
            TitlesEdit.items(
                list, ListShape.of(list).distinct(product.list(list)), state.titles(list)));
      }
    }
    return Optional.<JsonNode>of(item.json())
        .filter(json -> json.has("values") || json.has("lists"));
  }

  private void addValues(
      UndoItem item,
      StoredProduct product,
      Map<String, String> values,
      Predicate<Attribute> wanted) {
    Set<String> inSet =
        catalog.sets().stream()
            .filter(set -> set.id() == product.setId())
            .map(StoreSchema.AttributeSet::attributes)
            .findFirst()
            .orElse(Set.of());
    values.forEach(
        (code, value) -> {
          Attribute attribute = catalog.attributes().get(code);
          if (attribute != null
              && !value.isEmpty()
              && inSet.contains(code)
              && ProductColumns.portable(attribute)
              && attribute.appliesTo(product.type())
              && wanted.test(attribute)) {
            item.value(code, attribute.canonical(value));
          }
        });
  }
}
