package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.stock.Level;
import dev.sluice.exchange.stock.Levels;
import dev.sluice.exchange.stock.StockItems;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads products whole, as the items that would make them again. */
final class Snapshots {
  private final StoreSession store;

  Snapshots(StoreSession store) {
    this.store = store;
  }

  /** By {@link Names#key}. Their images are copied to the ledger. */
  Map<String, List<JsonNode>> of(List<String> skus) {
    Map<String, StoredProduct> products = StoredProduct.read(store, StoreCall.ALL, skus, "");
    Map<Integer, JsonNode> stock = StockItems.of(store).read(store, products.values());
    Map<String, Map<String, Level>> levels = new Levels(store).of(products.values());
    Map<Integer, StoredProduct> variants = StoredProduct.variantsOf(store, products.values());
    Map<String, List<JsonNode>> snapshots = new HashMap<>();
    products.forEach(
        (key, product) -> {
          UndoItem item =
              new UndoItem(product.sku(), null)
                  .type(product)
                  .set(product)
                  .websites(product)
                  .categories(product)
                  .tiers(product);
          attributes(product)
              .filter(attribute -> !product.value(attribute.code()).isEmpty())
              .forEach(
                  attribute ->
                      item.value(
                          attribute.code(), attribute.canonical(product.value(attribute.code()))));
          stock(
              item,
              product,
              stock.getOrDefault(product.id(), MissingNode.getInstance()),
              levels.getOrDefault(key, Map.of()).get(StockItem.DEFAULT_SOURCE));
          item.gallery(
              GalleryFacet.images(product).stream()
                  .filter(entry -> store.keepImage(ImageMatch.file(entry)))
                  .toList());
          LinksFacet.snapshot(product, item);
          OptionsFacet.snapshot(product, item);
          if (product.type().equals("configurable")) {
            VariantsFacet.snapshot(
                product, id -> Optional.ofNullable(variants.get(id)), store.schema(), item);
          }
          snapshots.put(key, new ArrayList<>(List.of(item.json())));
        });
    for (StoreSchema.View view : store.schema().sites().views()) {
      StoredProduct.read(store, view.code(), skus, "")
          .forEach(
              (key, inView) ->
                  Optional.ofNullable(products.get(key))
                      .flatMap(defaults -> ownValues(view, defaults, inView))
                      .ifPresent(item -> requireNonNull(snapshots.get(key)).add(item)));
    }
    return snapshots;
  }

  private static void stock(
      UndoItem item, StoredProduct product, JsonNode stock, @Nullable Level level) {
    Stream.concat(
            ProductColumns.STOCK_SWITCHES.keySet().stream(),
            Stream.of("is_qty_decimal", "is_decimal_divided"))
        .forEach(field -> item.stock(stock, field));
    if (StoredProduct.composite(product.type())) {
      item.stock(stock, "is_in_stock");
    } else if (level != null) {
      // A source item can read "in stock" while the shop does not sell the product. A new product
      // would be sold.
      item.level(level.with(null, level.inStock() && stock.path("is_in_stock").asBoolean(true)));
    }
  }

  private Optional<JsonNode> ownValues(
      StoreSchema.View view, StoredProduct defaults, StoredProduct inView) {
    UndoItem item = new UndoItem(defaults.sku(), view.code());
    attributes(defaults)
        .filter(
            attribute ->
                attribute.scope() != Attribute.Scope.GLOBAL
                    && !inView.value(attribute.code()).isEmpty()
                    && !inView.value(attribute.code()).equals(defaults.value(attribute.code())))
        .forEach(
            attribute ->
                item.value(attribute.code(), attribute.canonical(inView.value(attribute.code()))));
    return Optional.of(item.json()).filter(json -> json.has("values"));
  }

  private Stream<Attribute> attributes(StoredProduct product) {
    StoreSchema.Catalog catalog = store.schema().products();
    return catalog.sets().stream()
        .filter(set -> set.id() == product.path("attribute_set_id").asInt())
        .flatMap(
            set ->
                catalog.attributes().values().stream()
                    .filter(attribute -> set.attributes().contains(attribute.code())))
        .filter(
            attribute -> ProductColumns.portable(attribute) && attribute.appliesTo(product.type()));
  }
}
