package dev.sluice.exchange.sale;

import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Hindrance;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.Explanation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Tells from a product's data what keeps shoppers on one website from finding or buying it.
 *
 * @param view the website's first store view
 * @param shows whether a category is on, and in the website's tree
 */
public record Outlook(
    StoreSchema.Outlet outlet,
    StoreSchema.View view,
    StoreSchema.StockDefaults defaults,
    IntPredicate shows) {
  /** What has to be read of a product. */
  public static final Parts PARTS =
      Parts.of(
          Set.of("status", "visibility"),
          Parts.Part.FIELDS,
          Parts.Part.WEBSITES,
          Parts.Part.CATEGORIES,
          Parts.Part.LEVELS,
          Parts.Part.STOCK);

  /**
   * The gravest first. Takes the product's parts in groups, of each of which a shopper needs one.
   */
  List<Explanation.Reason> reasons(StoredProduct product, List<List<StoredProduct>> needs) {
    if (!product.websites().contains(outlet.website())) {
      return List.of(
          new Explanation.Reason(
              Hindrance.NOT_ON_WEBSITE,
              "It is not on this website. Add the website to product_websites."));
    }
    List<Explanation.Reason> reasons = new ArrayList<>();
    if (!enabled(product)) {
      reasons.add(
          new Explanation.Reason(
              Hindrance.DISABLED,
              "It is disabled"
                  + (product.value("status").equals("2") ? "" : " in the store view " + view.code())
                  + ". Set product_online to 1."));
    }
    (product.composite() ? ofParts(product, needs) : ofStock(product)).ifPresent(reasons::add);
    if (product.shown(view, "visibility").equals(ProductColumns.NOT_VISIBLE)) {
      reasons.add(
          new Explanation.Reason(
              Hindrance.NOT_VISIBLE,
              "It is not visible individually, so shoppers meet it only as a part of another product."));
    } else if (!inCategory(product)) {
      reasons.add(
          new Explanation.Reason(
              Hindrance.NO_ACTIVE_CATEGORY,
              "It is in no active category of this website, so no category page lists it. Give it categories, or switch its category on."));
    }
    return reasons;
  }

  /** Whether search or a category's page leads to it, once it is on sale. */
  boolean reachable(StoredProduct product) {
    return switch (product.shown(view, "visibility")) {
      case ProductColumns.NOT_VISIBLE -> false;
      case "2" -> inCategory(product);
      default -> true;
    };
  }

  /**
   * How many its website's sources have above the threshold. Empty if its sale does not depend on
   * that.
   */
  Optional<BigDecimal> spare(StoredProduct product) {
    return product.composite() || product.stock().sellsOn(defaults)
        ? Optional.empty()
        : Optional.of(
            inStock(product)
                .map(Level::quantity)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .subtract(product.stock().threshold(defaults)));
  }

  private boolean inCategory(StoredProduct product) {
    return product.categories().keySet().stream().anyMatch(shows::test);
  }

  private boolean enabled(StoredProduct product) {
    return !product.shown(view, "status").equals("2");
  }

  private Stream<Level> inStock(StoredProduct product) {
    return product.stock().levels().values().stream()
        .filter(level -> level.inStock() && outlet.sources().contains(level.source()));
  }

  private Optional<Explanation.Reason> ofStock(StoredProduct product) {
    if (!product.stock().managed(defaults)
        || (inStock(product).findAny().isPresent()
            && spare(product).filter(spare -> spare.signum() <= 0).isEmpty())) {
      return Optional.empty();
    }
    String elsewhere =
        product.stock().levels().values().stream()
            .filter(
                level ->
                    level.inStock()
                        && level.quantity().signum() > 0
                        && !outlet.sources().contains(level.source()))
            .map(Level::source)
            .sorted()
            .collect(joining(", "));
    return Optional.of(
        new Explanation.Reason(
            Hindrance.NO_STOCK,
            "It has no stock on this website's sources ("
                + StringUtils.defaultIfEmpty(String.join(", ", outlet.sources()), "none")
                + ")."
                + (elsewhere.isEmpty()
                    ? ""
                    : " It has some at " + elsewhere + ", which this website does not sell from.")
                + " Import a quantity there, with the status in stock."));
  }

  private Optional<Explanation.Reason> ofParts(
      StoredProduct product, List<List<StoredProduct>> needs) {
    Optional<List<StoredProduct>> lacking =
        needs.stream().filter(group -> group.stream().noneMatch(this::sells)).findFirst();
    if (lacking.isPresent()) {
      String kind = product.type().equals("configurable") ? "variant" : "part";
      return Optional.of(
          new Explanation.Reason(
              Hindrance.NO_SALABLE_VARIANT,
              lacking.get().isEmpty()
                  ? "It has no " + kind + " that is enabled."
                  : "It has no "
                      + kind
                      + " that can be sold here"
                      + (needs.size() > 1 ? " for one of its required options" : "")
                      + ". Each of "
                      + StringUtils.abbreviate(
                          lacking.get().stream().map(StoredProduct::sku).collect(joining(", ")),
                          200)
                      + " is disabled, not on this website, or out of stock."));
    }
    // Another stock than the default goes by the parts alone, unless someone took the product off
    // sale.
    Stock stock = product.stock();
    return stock.managed(defaults)
            && stock.item().containsKey("is_in_stock")
            && !stock.says("is_in_stock")
            && (outlet.sources().contains(StockItem.DEFAULT_SOURCE)
                || !stock.says("stock_status_changed_auto"))
        ? Optional.of(
            new Explanation.Reason(
                Hindrance.NO_STOCK,
                "Its own status is out of stock, though it has parts that can be sold. Import it with is_in_stock 1."))
        : Optional.empty();
  }

  private boolean sells(StoredProduct part) {
    return part.websites().contains(outlet.website()) && enabled(part) && ofStock(part).isEmpty();
  }
}
