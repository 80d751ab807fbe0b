package dev.sluice.sandbox.stock;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.products.Save;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The stock item of each product, which the default source's item follows. */
public final class StockItems implements Part {
  /** A stock item as one run of the queue consumer last saved it. */
  private record Remembered(int consumerRun, StockItem item) {}

  private static final Holding<Remembered> REMEMBERED = new Holding<>("remembered stock");

  private final Products products;
  private final SourceItems sourceItems;
  private final ParentStock parents;

  public StockItems(Products products, SourceItems sourceItems, ParentStock parents) {
    this.parents = parents;
    this.products = products;
    this.sourceItems = sourceItems;
  }

  @Override
  public void addTo(Routes routes) {
    routes
        .service(
            "Magento_Catalog::catalog_inventory", "CatalogInventory\\Api\\StockRegistryInterface")
        .get("stockItems/lowStock", request -> lowStock(request.query()))
        .get("stockItems/:productSku", request -> json(named(request)))
        .get("stockStatuses/:productSku", request -> status(named(request)))
        .put(
            "products/:productSku/stockItems/:itemId",
            "updateStockItemBySku",
            Shape.arguments().object("stockItem", StockItem.shape()),
            request -> {
              Product product = named(request);
              if (!StockItem.of(product).inStock()
                  || Members.flag(request.object("stockItem"), "stock_status_changed_auto")) {
                ParentStock.raise(product);
              }
              StockItem.of(product)
                  .saved(request.object("stockItem"), product.isComposite())
                  .storeIn(product);
              lead(product, StockItem.of(product).inStock());
              parents.follow(product, request);
              return product.id();
            });
  }

  @Override
  public void declare(Shape product, Shape extension) {
    extension.object("stock_item", StockItem.shape());
  }

  @Override
  public void save(Save save) {
    Product draft = save.draft();
    int run = save.request().consumerRun();
    // Magento's stock registry lives as long as the process, and so misses what others have saved.
    StockItem old =
        draft.get(REMEMBERED).stream()
            .filter(remembered -> remembered.consumerRun() == run)
            .map(Remembered::item)
            .findFirst()
            .orElseGet(() -> StockItem.of(draft));
    StockItem item =
        save.isNew()
            ? old.created(sent(save), draft.isComposite())
            : old.saved(sent(save), draft.isComposite());
    item.storeIn(draft);
    if (save.request().queued()) {
      draft.put(REMEMBERED, List.of(new Remembered(run, item)));
    }
  }

  @Override
  public void saved(Save save) {
    // A new product that does not say is out of stock, and yet its source item is in stock.
    boolean unsaid = save.isNew() && !Members.has(sent(save), "is_in_stock");
    lead(save.draft(), unsaid || StockItem.of(save.draft()).inStock());
    Product old = save.old();
    if (old != null) {
      sourceItems.copy(old.sku(), save.draft().sku());
    }
    parents.follow(save.draft(), save.request());
    if (save.isNew()) {
      parents.settle(save.draft(), false);
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    Part.extension(json).put("stock_item", json(product));
  }

  /** As the table has them. Magento's own routes give 0 while they are switched off. */
  public static Object increments(Product product) {
    return StockItem.of(product).settings().getValue("qty_increments", 0);
  }

  private static JsonObject sent(Save save) {
    return Members.object(save.extension(), "stock_item");
  }

  private void lead(Product product, boolean inStock) {
    if (!product.isComposite()) {
      sourceItems.put(
          product.sku(),
          SourceItems.DEFAULT_SOURCE,
          requireNonNullElse(StockItem.of(product).qty(), BigDecimal.ZERO),
          inStock ? 1 : 0);
    }
  }

  private Product named(Request request) {
    String sku = request.text("productSku");
    return products
        .find(sku)
        .orElseThrow(() -> Refusal.missing("The Product with the \"%1\" SKU doesn't exist.", sku));
  }

  private JsonObject lowStock(Map<String, String> query) {
    for (String name : List.of("scopeId", "qty")) {
      if (!query.containsKey(name)) {
        throw Refusal.required(name);
      }
    }
    BigDecimal most = Scalars.decimal(query.getOrDefault("qty", ""));
    // Every stock item belongs to scope 0, and SQL finds no row whose quantity is null.
    boolean inScope = Scalars.integer(query.getOrDefault("scopeId", "")) == 0;
    List<Product> found =
        products
            .all()
            .filter(
                product -> {
                  BigDecimal qty = StockItem.of(product).qty();
                  return inScope && qty != null && qty.compareTo(most) <= 0;
                })
            .toList();
    // A page size of 0, the default, gives one item.
    int size = Math.max(1, Scalars.integer(query.getOrDefault("pageSize", "0")));
    Stream<Product> page =
        Criteria.page(found, Scalars.integer(query.getOrDefault("currentPage", "1")), size);
    return JsonObject.of(
        "items", Members.array(page.map(StockItems::json)), "total_count", found.size());
  }

  private static JsonObject status(Product product) {
    JsonObject item = json(product);
    return JsonObject.of(
        "product_id",
        product.id(),
        "stock_id",
        1,
        "qty",
        item.getValue("qty"),
        "stock_status",
        ParentStock.salable(product) ? 1 : 0,
        "stock_item",
        item);
  }

  private static JsonObject json(Product product) {
    return StockItem.of(product).json(product);
  }
}
