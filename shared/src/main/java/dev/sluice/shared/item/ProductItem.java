package dev.sluice.shared.item;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.schema.Attribute;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of a product. What it does not name is null or absent. An empty text or list
 * clears.
 *
 * @param view a store view's code, or null for the default values
 * @param values by attribute code, in the spelling of {@link Attribute#canonical}
 * @param newOptions by attribute code, labels that the store may still lack
 * @param categories each a path of names from the root
 * @param stock by the stock item's field names; yes and no are 1 and 0
 * @param roles the name of the image for each role
 * @param lists variants, links, bundle options and the like
 * @param earlier what only an undo can say
 * @param exported whether it comes from Magento's own export, which spells some values inexactly
 * @param remark says what of the row was left out as it was read
 */
public record ProductItem(
    String sku,
    @Nullable String view,
    @Nullable String type,
    @Nullable Integer attributeSet,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> values,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, List<String>> newOptions,
    @Nullable List<Integer> websites,
    @Nullable List<List<String>> categories,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, BigDecimal> stock,
    @Nullable List<Image> images,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> roles,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<ProductList, List<ListEntry>> lists,
    @Nullable Earlier earlier,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean exported,
    @Nullable Terms terms,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Placement> placements,
    @Nullable List<ProductVideo> videos,
    @Nullable Rename rename,
    @Nullable String remark) {
  /** The product's position in a category. */
  public record Placement(List<String> path, int position) {}

  /**
   * The SKU that the product is to have.
   *
   * @param otherUnit see {@link dev.sluice.shared.applying.Renames}
   */
  public record Rename(String to, @Nullable String otherUnit) {
    /** That of a row which renames nothing, in a file whose other rows may. */
    public static final Rename NONE = new Rename("", null);
  }

  /**
   * Parts of a product's earlier state that no column spells.
   *
   * @param absent whether there was no such product
   * @param unstocked whether it had no source item
   * @param undated whether its special price had no start date
   * @param categories the position in each, by id
   * @param tiers as the store showed them
   * @param positions the same, of only those categories in which it has moved
   */
  public record Earlier(
      boolean absent,
      boolean unstocked,
      boolean undated,
      @Nullable Map<Integer, Integer> categories,
      @Nullable List<JsonNode> tiers,
      @Nullable Map<Integer, Integer> positions) {
    public static final Earlier NOTHING = new Earlier(false, false, false, null, null, null);

    public Earlier and(Earlier other) {
      return new Earlier(
          absent || other.absent,
          unstocked || other.unstocked,
          undated || other.undated,
          categories != null ? categories : other.categories,
          tiers != null ? tiers : other.tiers,
          positions != null ? positions : other.positions);
    }
  }

  /** One that is not from Magento's export. */
  public ProductItem(
      String sku,
      @Nullable String view,
      @Nullable String type,
      @Nullable Integer attributeSet,
      Map<String, String> values,
      Map<String, List<String>> newOptions,
      @Nullable List<Integer> websites,
      @Nullable List<List<String>> categories,
      Map<String, BigDecimal> stock,
      @Nullable List<Image> images,
      Map<String, String> roles,
      Map<ProductList, List<ListEntry>> lists,
      @Nullable Earlier earlier) {
    this(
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
        earlier,
        false,
        null,
        List.of(),
        null,
        null,
        null);
  }

  /** A row of a file. */
  public ProductItem(
      String sku,
      @Nullable String view,
      @Nullable String type,
      @Nullable Integer attributeSet,
      Map<String, String> values,
      Map<String, List<String>> newOptions,
      @Nullable List<Integer> websites,
      @Nullable List<List<String>> categories,
      Map<String, BigDecimal> stock,
      @Nullable List<Image> images,
      Map<String, String> roles,
      Map<ProductList, List<ListEntry>> lists) {
    this(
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
        null);
  }

  /** Says nothing of the product in a scope. */
  public static ProductItem blank(String sku, @Nullable String view) {
    return new ProductItem(
        sku, view, null, null, Map.of(), Map.of(), null, null, Map.of(), null, Map.of(), Map.of());
  }

  public ProductDraft edit() {
    return new ProductDraft(this);
  }

  public ProductItem withValues(Map<String, String> others) {
    return edit().values(others).item();
  }

  public ProductItem withLists(Map<ProductList, List<ListEntry>> others) {
    return edit().lists(others).item();
  }

  public ProductItem withoutView() {
    return edit().view(null).item();
  }

  /** Most rows have no terms of their own. */
  public Terms meant() {
    return requireNonNullElse(terms, Terms.NONE);
  }

  /** Whether it gives a new SKU. */
  public boolean renames() {
    return rename != null && !rename.to().isEmpty();
  }

  /** Whether it says which categories the product is in, or where it stands in some. */
  public boolean places() {
    return categories != null
        || !placements.isEmpty()
        || restores().categories() != null
        || restores().positions() != null;
  }

  public Earlier restores() {
    return requireNonNullElse(earlier, Earlier.NOTHING);
  }

  /** An image of the gallery. What is null stays as it is. */
  public record Image(
      String name, @Nullable String label, @Nullable Boolean hidden, @Nullable Integer position) {
    public Image(String name, @Nullable String label, @Nullable Boolean hidden) {
      this(name, label, hidden, null);
    }
  }

  public ProductItem {
    values = orEmpty(values);
    newOptions = orEmpty(newOptions);
    stock = orEmpty(stock);
    roles = orEmpty(roles);
    lists = orEmpty(lists);
    placements = requireNonNullElse(placements, List.of());
  }

  private static <K, V> Map<K, V> orEmpty(@Nullable Map<K, V> map) {
    return map == null ? Map.of() : map;
  }
}
