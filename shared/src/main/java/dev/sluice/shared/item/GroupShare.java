package dev.sluice.shared.item;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a row brings to its group of variants, besides its item. The ledger stores it.
 *
 * @param parent the configurable's SKU
 * @param choices by code, the labels of its values that variants could differ by
 * @param varyBy the codes that the request or the row names as those
 * @param unknown by code, why a label among the choices is not in the item
 * @param common the codes of its values that the configurable gets where all rows agree
 * @param unique those of them that may be one product's own, such as a barcode
 * @param forParent what it says of the configurable alone
 * @param given its item as it was read, once grouping has put another in its place
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record GroupShare(
    String parent,
    Map<String, String> choices,
    List<String> varyBy,
    Map<String, String> unknown,
    Set<String> common,
    Set<String> unique,
    @Nullable ProductItem forParent,
    @Nullable ProductItem given) {
  public GroupShare {
    choices = requireNonNullElse(choices, Map.of());
    varyBy = requireNonNullElse(varyBy, List.of());
    unknown = requireNonNullElse(unknown, Map.of());
    common = requireNonNullElse(common, Set.of());
    unique = requireNonNullElse(unique, Set.of());
  }

  /** That of a row with no values for a variant. */
  public static GroupShare only(String parent, @Nullable ProductItem forParent) {
    return new GroupShare(
        parent, Map.of(), List.of(), Map.of(), Set.of(), Set.of(), forParent, null);
  }

  public GroupShare keeping(ProductItem item) {
    return new GroupShare(parent, choices, varyBy, unknown, common, unique, forParent, item);
  }
}
