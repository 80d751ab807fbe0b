package dev.sluice.exchange.state;

import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the store holds of a product. Only the {@link Parts} that were asked for are sure to be
 * filled in.
 *
 * @param id 0 where only the list routes were read
 * @param sku in the store's spelling, since a write in another letter case would rename the product
 * @param values the default ones, by attribute code
 * @param categories the position in each, by id
 * @param views by the store view's id
 */
public record StoredProduct(
    int id,
    String sku,
    String type,
    int setId,
    Map<String, String> values,
    Set<Integer> websites,
    Map<Integer, Integer> categories,
    List<Picture> gallery,
    Map<ProductList, List<Entry>> lists,
    Variation variation,
    Stock stock,
    Tiers tiers,
    Map<Integer, ViewState> views) {

  /** Stands for a product that the store does not have. */
  public static final StoredProduct ABSENT = of(0, "", "", Map.of());

  private static final Set<String> COMPOSITE = Set.of("configurable", "grouped", "bundle");

  /** Its tiers as the list route has them, and as a product's save takes them. */
  public record Tiers(List<TierItem.Tier> listed, List<Entry> saved) {}

  /** One that has values, and nothing else. */
  public static StoredProduct of(int id, String sku, String type, Map<String, String> values) {
    return new StoredProduct(
        id,
        sku,
        type,
        0,
        values,
        Set.of(),
        Map.of(),
        List.of(),
        Map.of(),
        new Variation(List.of(), List.of()),
        Stock.NONE,
        new Tiers(List.of(), List.of()),
        Map.of());
  }

  public static boolean composite(String type) {
    return COMPOSITE.contains(type);
  }

  public boolean composite() {
    return composite(type);
  }

  public boolean exists() {
    return !sku.isEmpty();
  }

  /** The default value. Empty for none. */
  public String value(String code) {
    return values.getOrDefault(code, "");
  }

  /** What a store view shows, or with null the default. */
  public String shown(StoreSchema.@Nullable View view, String code) {
    return view == null ? value(code) : in(view).own().getOrDefault(code, value(code));
  }

  /** A view that was not read follows the default, as that of a new product does. */
  public ViewState in(StoreSchema.View view) {
    ViewState state = views.get(view.id());
    return state != null ? state : new ViewState(Map.of(), true, Set.of(), gallery, Map.of());
  }

  public List<Entry> list(ProductList list) {
    return lists.getOrDefault(list, List.of());
  }

  public StoredProduct with(Stock other) {
    return new StoredProduct(
        id,
        sku,
        type,
        setId,
        values,
        websites,
        categories,
        gallery,
        lists,
        variation,
        other,
        tiers,
        views);
  }

  /** With the stock item of an earlier read, if this one did not ask for it. */
  public StoredProduct orStockItemOf(StoredProduct earlier) {
    return stock.item().isEmpty() && !earlier.stock.item().isEmpty() && exists()
        ? with(stock.with(earlier.stock.item()))
        : this;
  }

  public StoredProduct withTiers(List<TierItem.Tier> others) {
    return new StoredProduct(
        id,
        sku,
        type,
        setId,
        values,
        websites,
        categories,
        gallery,
        lists,
        variation,
        stock,
        new Tiers(others, tiers.saved()),
        views);
  }

  public StoredProduct withViews(Map<Integer, ViewState> others) {
    return new StoredProduct(
        id,
        sku,
        type,
        setId,
        values,
        websites,
        categories,
        gallery,
        lists,
        variation,
        stock,
        tiers,
        others);
  }
}
