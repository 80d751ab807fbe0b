package dev.sluice.shared.item;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes a {@link ProductItem} that differs from another in a few parts. */
public final class ProductDraft {
  private final ProductItem from;
  private String sku;
  private @Nullable String view;
  private @Nullable String type;
  private @Nullable Integer attributeSet;
  private Map<String, String> values;
  private Map<String, List<String>> newOptions;
  private @Nullable List<Integer> websites;
  private @Nullable List<List<String>> categories;
  private Map<String, BigDecimal> stock;
  private @Nullable List<ProductItem.Image> images;
  private Map<String, String> roles;
  private Map<ProductList, List<ListEntry>> lists;
  private Terms terms;
  private List<ProductItem.Placement> placements;
  private @Nullable List<ProductVideo> videos;
  private ProductItem.@Nullable Rename rename;

  public ProductDraft(ProductItem from) {
    this.from = from;
    sku = from.sku();
    view = from.view();
    type = from.type();
    attributeSet = from.attributeSet();
    values = from.values();
    newOptions = from.newOptions();
    websites = from.websites();
    categories = from.categories();
    stock = from.stock();
    images = from.images();
    roles = from.roles();
    lists = from.lists();
    terms = from.meant();
    placements = from.placements();
    videos = from.videos();
    rename = from.rename();
  }

  public ProductDraft sku(String other) {
    sku = other;
    return this;
  }

  public ProductDraft view(@Nullable String other) {
    view = other;
    return this;
  }

  public ProductDraft type(@Nullable String other) {
    type = other;
    return this;
  }

  public ProductDraft attributeSet(@Nullable Integer other) {
    attributeSet = other;
    return this;
  }

  public ProductDraft values(Map<String, String> others) {
    values = others;
    return this;
  }

  public ProductDraft value(String code, String value) {
    values = new LinkedHashMap<>(values);
    values.put(code, value);
    return this;
  }

  /** Leaves out the values of some attributes, with their new options. */
  public ProductDraft withoutValues(Predicate<String> code) {
    values = without(values, code);
    newOptions = without(newOptions, code);
    return this;
  }

  public ProductDraft withoutStock(Predicate<String> field) {
    stock = without(stock, field);
    return this;
  }

  public ProductDraft websites(@Nullable List<Integer> others) {
    websites = others;
    return this;
  }

  public ProductDraft categories(@Nullable List<List<String>> others) {
    categories = others;
    return this;
  }

  public ProductDraft images(@Nullable List<ProductItem.Image> others) {
    images = others;
    return this;
  }

  public ProductDraft roles(Map<String, String> others) {
    roles = others;
    return this;
  }

  public ProductDraft withoutRoles(Predicate<String> role) {
    roles = without(roles, role);
    return this;
  }

  public ProductDraft lists(Map<ProductList, List<ListEntry>> others) {
    lists = others;
    return this;
  }

  public ProductDraft list(ProductList list, List<ListEntry> entries) {
    lists = new LinkedHashMap<>(lists);
    lists.put(list, entries);
    return this;
  }

  public ProductDraft withoutLists(Predicate<ProductList> list) {
    lists = without(lists, list);
    return this;
  }

  public ProductDraft terms(Terms others) {
    terms = others;
    return this;
  }

  public ProductDraft placements(List<ProductItem.Placement> others) {
    placements = others;
    return this;
  }

  public ProductDraft videos(@Nullable List<ProductVideo> others) {
    videos = others;
    return this;
  }

  public ProductDraft rename(ProductItem.@Nullable Rename other) {
    rename = other;
    return this;
  }

  public ProductItem item() {
    return new ProductItem(
        sku,
        view,
        type,
        attributeSet,
        values,
        newOptions,
        websites,
        categories,
        stock,
        images,
        roles,
        lists,
        from.earlier(),
        from.exported(),
        terms.equals(Terms.NONE) ? null : terms,
        placements,
        videos,
        rename,
        from.remark());
  }

  private static <K, V> Map<K, V> without(Map<K, V> map, Predicate<K> key) {
    Map<K, V> rest = new LinkedHashMap<>(map);
    rest.keySet().removeIf(key);
    return rest;
  }
}
