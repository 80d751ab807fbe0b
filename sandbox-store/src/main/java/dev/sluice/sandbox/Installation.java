package dev.sluice.sandbox;

import dev.sluice.sandbox.access.Integration;
import dev.sluice.sandbox.access.Rights;
import dev.sluice.sandbox.access.Tokens;
import dev.sluice.sandbox.attributes.AttributeRoutes;
import dev.sluice.sandbox.attributes.AttributeSetRoutes;
import dev.sluice.sandbox.attributes.AttributeSets;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.bulk.Bulks;
import dev.sluice.sandbox.bulk.QueueConsumer;
import dev.sluice.sandbox.categories.Categories;
import dev.sluice.sandbox.categories.CategoryRoutes;
import dev.sluice.sandbox.composites.BundleOptions;
import dev.sluice.sandbox.composites.Variants;
import dev.sluice.sandbox.customers.CustomerAttributes;
import dev.sluice.sandbox.customers.CustomerGroups;
import dev.sluice.sandbox.customers.CustomerRoutes;
import dev.sluice.sandbox.customers.Directory;
import dev.sluice.sandbox.engine.CommerceRoutes;
import dev.sluice.sandbox.engine.ModuleRedirects;
import dev.sluice.sandbox.engine.ModuleRoutes;
import dev.sluice.sandbox.media.Downloads;
import dev.sluice.sandbox.media.Gallery;
import dev.sluice.sandbox.prices.PlainPrices;
import dev.sluice.sandbox.prices.ProductTiers;
import dev.sluice.sandbox.prices.SpecialPrices;
import dev.sluice.sandbox.prices.TierPrices;
import dev.sluice.sandbox.products.Addresses;
import dev.sluice.sandbox.products.AttributeValues;
import dev.sluice.sandbox.products.CategoryLinks;
import dev.sluice.sandbox.products.CustomOptions;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.ProductEditor;
import dev.sluice.sandbox.products.ProductLinks;
import dev.sluice.sandbox.products.ProductRoutes;
import dev.sluice.sandbox.products.ProductSearch;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.products.SaveFailures;
import dev.sluice.sandbox.products.WebsiteLinks;
import dev.sluice.sandbox.rest.InputLimits;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.sales.ModuleSales;
import dev.sluice.sandbox.sales.Orders;
import dev.sluice.sandbox.sales.Reservations;
import dev.sluice.sandbox.sales.Shipments;
import dev.sluice.sandbox.stock.InventoryRoutes;
import dev.sluice.sandbox.stock.ParentStock;
import dev.sluice.sandbox.stock.SourceItems;
import dev.sluice.sandbox.stock.StockItems;
import dev.sluice.sandbox.stores.StoreRoutes;
import io.vertx.core.Context;
import java.util.List;
import java.util.function.Supplier;

/** Wires the parts of one store together. After this, only the store's event loop changes them. */
final class Installation {
  final Routes routes = new Routes();
  final Rights rights = new Rights();
  final InputLimits limits = new InputLimits();
  final SaveFailures saveFailures = new SaveFailures();
  final Tokens tokens = new Tokens(SandboxStore.USER, SandboxStore.PASSWORD);
  final Integration integration =
      new Integration(
          SandboxStore.CONSUMER_KEY,
          SandboxStore.CONSUMER_SECRET,
          SandboxStore.ACCESS_TOKEN,
          SandboxStore.ACCESS_TOKEN_SECRET);
  final CustomerAttributes customerAttributes = new CustomerAttributes();
  final Attributes attributes;
  final CustomerRoutes customers;
  final QueueConsumer consumer;
  final Bulks bulks;
  final Gallery gallery;
  final ModuleRoutes module;
  final CommerceRoutes commerce;
  final Shipments shipments;

  final Language language = new Language();
  private final Variants variants;
  private final ParentStock parentStock;
  private final Products products = new Products();
  private final Categories categories = new Categories();
  private final SourceItems sourceItems = new SourceItems();

  Installation(Context context, SandboxOptions options, Supplier<String> url) {
    var groups = new CustomerGroups();
    var directory = new Directory();
    attributes = Attributes.ofProducts(options.websitePrices());
    customers = new CustomerRoutes(groups, customerAttributes, directory);
    consumer = new QueueConsumer(context);
    bulks = new Bulks(consumer, limits);
    gallery = new Gallery(products);

    variants = new Variants(products, attributes);
    parentStock = new ParentStock(variants);
    module =
        new ModuleRoutes(
            routes, customers, products, attributes, gallery, variants, options.inventory());
    commerce = new CommerceRoutes(routes, customers);
    tokens.addTo(routes);
    bulks.addTo(routes);
    groups.addTo(routes);
    directory.addTo(routes);
    customers.addTo(routes);
    customerAttributes.addTo(routes);
    new StoreRoutes(url, options.inventory()).addTo(routes);
    new PlainPrices(products, attributes).addTo(routes);
    new SpecialPrices(products, attributes).addTo(routes);
    new TierPrices(products, groups).addTo(routes);
    if (options.inventory()) {
      new InventoryRoutes(products, sourceItems, parentStock).addTo(routes);
    }
    var reservations = new Reservations(products, sourceItems);
    var orders = new Orders(reservations);
    shipments = new Shipments(routes, orders, reservations, options.inventory());
    orders.addTo(routes);
    if (options.inventory()) {
      reservations.addTo(routes);
    }
    new ModuleSales(orders, shipments, reservations).addTo(module, routes);
    addCatalogue(options.sampleAttributes());
    products.seed(options.products(), sourceItems::seed);
  }

  private void addCatalogue(boolean sampleAttributes) {
    var sets = new AttributeSets(attributes);
    var attributeRoutes = new AttributeRoutes(attributes, sets, products::dropValues);
    attributeRoutes.addTo(routes);
    attributeRoutes.addModuleRoutes(module::offer);
    if (sampleAttributes) {
      attributeRoutes.addSamples();
    }
    var addresses = new Addresses(products, categories);
    var editor = new ProductEditor(products, sets, addresses, saveFailures, parts(sets));
    new ModuleRedirects(addresses, categories).addTo(module);
    new AttributeSetRoutes(attributes, sets).addTo(routes);
    new CategoryRoutes(categories, addresses::occupied).addTo(routes);
    new ProductRoutes(products, editor, new ProductSearch(products, attributes, addresses))
        .addTo(routes);
  }

  private List<Part> parts(AttributeSets sets) {
    List<Part> parts =
        List.of(
            new AttributeValues(attributes, sets, products),
            new WebsiteLinks(),
            new CategoryLinks(products, categories),
            new ProductLinks(products),
            new CustomOptions(),
            variants,
            new BundleOptions(products),
            new Downloads(products),
            gallery,
            new ProductTiers(attributes),
            new StockItems(products, sourceItems, parentStock));
    parts.forEach(part -> part.addTo(routes));
    return parts;
  }
}
