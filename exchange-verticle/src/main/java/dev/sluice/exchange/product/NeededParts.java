package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.RoleLabels;
import dev.sluice.exchange.compare.SaleStart;
import dev.sluice.exchange.compare.UrlKey;
import dev.sluice.exchange.compare.ZeroOffers;
import dev.sluice.exchange.rest.PriceRoute;
import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells what has to be read of a product to compare it with its rows. */
final class NeededParts {
  private static final Set<String> SALE =
      Set.of("special_price", ProductColumns.SALE_FROM, ProductColumns.SALE_TO);

  private NeededParts() {}

  static Parts of(List<ProductItem> items, Map<String, String> marks, StoreSchema.Sites sites) {
    Set<String> codes = new HashSet<>();
    Set<Parts.Part> parts = EnumSet.noneOf(Parts.Part.class);
    boolean light = true;
    for (ProductItem item : items) {
      codes.addAll(item.values().keySet());
      add(item, parts);
      light &= light(item);
    }
    Set<StoreSchema.View> views =
        light
            ? Set.of()
            : sites.views().stream()
                .filter(
                    view ->
                        items.stream().anyMatch(item -> ProductItems.speaksOf(item, view.code()))
                            || (codes.contains(ProductColumns.SALE_FROM)
                                && marks.containsKey(SaleStart.mark(view))))
                .collect(toSet());
    parts.add(light ? Parts.Part.LISTED : Parts.Part.FIELDS);
    if (!views.isEmpty() || !Collections.disjoint(codes, SALE)) {
      codes.add("price");
      codes.addAll(light ? Set.of(ProductColumns.SALE_FROM) : SALE);
    }
    if (codes.contains("price") || parts.contains(Parts.Part.BUNDLE)) {
      codes.add("price_type");
    }
    if (codes.contains("weight")) {
      codes.add("weight_type");
    }
    if (codes.contains(UrlKey.CODE)) {
      codes.add("visibility");
      parts.add(Parts.Part.WEBSITES);
    }
    return new Parts(codes, parts, views);
  }

  /** What turns out to be needed once the product is read. It is rare, and dear to read for all. */
  static Set<Parts.Part> besides(List<ProductItem> items, StoredProduct product, boolean exact) {
    Set<Parts.Part> parts = EnumSet.noneOf(Parts.Part.class);
    for (ProductItem item : product.exists() ? items : List.<ProductItem>of()) {
      // A product loses values as it changes its attribute set.
      if (exact && item.attributeSet() != null && item.attributeSet() != product.setId()) {
        parts.add(Parts.Part.VALUES);
      }
      if (product.stock().item().isEmpty() && runsOut(item, product)) {
        parts.add(Parts.Part.STOCK);
      }
      // No list route clears a special price.
      if (product.id() == 0
          && ZeroOffers.given(item)
          && !product.value("special_price").isEmpty()) {
        parts.add(Parts.Part.FIELDS);
      }
    }
    return parts;
  }

  static boolean runsOut(ProductItem item, StoredProduct product) {
    return Level.runsOut(
        product.stock().defaultLevel(),
        item.stock().get("qty"),
        item.stock().containsKey("is_in_stock"));
  }

  private static void add(ProductItem item, Set<Parts.Part> parts) {
    if (item.websites() != null) {
      parts.add(Parts.Part.WEBSITES);
    }
    if (item.places()) {
      parts.add(Parts.Part.CATEGORIES);
    }
    if (item.images() != null
        || item.videos() != null
        || !item.roles().isEmpty()
        || RoleLabels.given(item)) {
      parts.add(Parts.Part.GALLERY);
    }
    item.stock()
        .keySet()
        .forEach(
            field ->
                parts.add(
                    Stock.LEVEL_FIELDS.contains(field) ? Parts.Part.LEVELS : Parts.Part.STOCK));
    for (ProductList list : item.lists().keySet()) {
      parts.add(
          switch (list) {
            case VARIANTS, VARIANT_LABELS -> Parts.Part.VARIANTS;
            case ASSOCIATED, RELATED, CROSSSELL, UPSELL -> Parts.Part.LINKS;
            case BUNDLE -> Parts.Part.BUNDLE;
            case OPTIONS -> Parts.Part.OPTIONS;
            case DOWNLOADS, SAMPLES -> Parts.Part.DOWNLOADS;
          });
    }
  }

  /** Whether the list routes can tell and carry all that the row says. */
  private static boolean light(ProductItem item) {
    return item.view() == null
        && item.earlier() == null
        && item.terms() == null
        && item.type() == null
        && item.attributeSet() == null
        && item.websites() == null
        && !item.places()
        && item.videos() == null
        && item.images() == null
        && item.roles().isEmpty()
        && item.lists().isEmpty()
        && item.newOptions().isEmpty()
        && PriceRoute.CODES.containsAll(item.values().keySet())
        && !item.values().containsValue("")
        && Stock.LEVEL_FIELDS.containsAll(item.stock().keySet());
  }
}
