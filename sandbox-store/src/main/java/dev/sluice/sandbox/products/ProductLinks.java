package dev.sluice.sandbox.products;

import static java.util.stream.Collectors.toSet;

import dev.sluice.sandbox.rest.FatalError;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;

/**
 * Related, up-sell and cross-sell links, and the members of a grouped product. One list holds all.
 */
public final class ProductLinks implements Part {
  private record Link(String type, int productId, int position, Number qty) {}

  private static final Holding<Link> LINKS = new Holding<>("links");
  private static final List<String> TYPES = List.of("related", "upsell", "crosssell", "associated");

  private final Products products;

  public ProductLinks(Products products) {
    this.products = products;
  }

  @Override
  public void declare(Shape product, Shape extension) {
    product.list(
        "product_links",
        Shape.of("Catalog", "ProductLink")
            .text("sku", "link_type", "linked_product_sku", "linked_product_type")
            .integer("position")
            .object(
                "extension_attributes",
                Shape.of("Catalog", "ProductLinkExtension").decimal("qty")));
  }

  @Override
  public void save(Save save) {
    if (!Members.has(save.sent(), "product_links")) {
      return;
    }
    var links = new LinkedHashMap<String, Link>();
    // A save removes only the links that it sees.
    save.draft().get(LINKS).stream()
        .filter(link -> !save.request().byModule() && hidden(link))
        .forEach(link -> links.put(link.type() + link.productId(), link));
    for (JsonObject sent : Members.objects(save.sent(), "product_links")) {
      if (!Members.has(sent, "sku")) {
        throw new FatalError("a product link has no sku");
      }
      String type = Members.text(sent, "link_type");
      String sku = Members.text(sent, "linked_product_sku");
      Product linked =
          products
              .find(sku)
              .orElseThrow(
                  () -> Refusal.missing("The Product with the \"%1\" SKU doesn't exist.", sku));
      if (TYPES.contains(type)
          && (!type.equals("associated") || save.draft().type.equals("grouped"))) {
        Number qty =
            Scalars.json(Members.decimal(Part.extension(sent), "qty").orElse(BigDecimal.ZERO));
        links.put(
            type + linked.id,
            new Link(type, linked.id, Members.integer(sent, "position", links.size() + 1), qty));
      }
    }
    save.draft()
        .put(
            LINKS,
            links.values().stream()
                .sorted(
                    Comparator.<Link>comparingInt(link -> TYPES.indexOf(link.type()))
                        .thenComparingInt(Link::position))
                .toList());
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    json.put(
        "product_links",
        Members.array(
            product.get(LINKS).stream()
                .flatMap(
                    link ->
                        products
                            .find(link.productId())
                            .map(linked -> json(product, link, linked))
                            .stream())));
  }

  @Override
  public void hide(Product product, JsonObject json) {
    Set<String> skus =
        product.get(LINKS).stream()
            .filter(this::hidden)
            .flatMap(link -> products.find(link.productId()).stream())
            .map(Product::sku)
            .collect(toSet());
    json.put(
        "product_links",
        Members.array(
            Members.objects(json, "product_links").stream()
                .filter(
                    link ->
                        !link.getString("link_type").equals("associated")
                            || !skus.contains(link.getString("linked_product_sku")))));
  }

  /** A grouped product's part that is disabled, or has a required option. */
  private boolean hidden(Link link) {
    return link.type().equals("associated")
        && products
            .find(link.productId())
            .filter(
                part ->
                    "2".equals(part.values().get("status", 0)) || CustomOptions.anyRequired(part))
            .isPresent();
  }

  private static JsonObject json(Product product, Link link, Product linked) {
    var json =
        JsonObject.of(
            "sku",
            product.sku,
            "link_type",
            link.type(),
            "linked_product_sku",
            linked.sku,
            "linked_product_type",
            linked.type,
            "position",
            link.position());
    return link.type().equals("associated")
        ? json.put("extension_attributes", JsonObject.of("qty", link.qty()))
        : json;
  }
}
