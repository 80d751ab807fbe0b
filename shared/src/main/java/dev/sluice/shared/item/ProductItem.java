package dev.sluice.shared.item;

import com.fasterxml.jackson.annotation.JsonInclude;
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
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<ProductList, List<ListEntry>> lists) {

  /** An image of the gallery. What is null stays as it is. */
  public record Image(String name, @Nullable String label, @Nullable Boolean hidden) {}

  public ProductItem {
    values = orEmpty(values);
    newOptions = orEmpty(newOptions);
    stock = orEmpty(stock);
    roles = orEmpty(roles);
    lists = orEmpty(lists);
  }

  private static <K, V> Map<K, V> orEmpty(@Nullable Map<K, V> map) {
    return map == null ? Map.of() : map;
  }
}
