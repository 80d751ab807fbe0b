package dev.sluice.exchange.compare;

import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The products that rows point at: variants, parts and linked products.
 *
 * @param bySku by {@link Names#key}
 * @param rows how the import's own rows stand, for those that the store lacks
 * @param mayWait whether links to rows that are still to come can be made later
 */
public record LinkTargets(
    Map<String, StoredProduct> bySku,
    Map<Integer, StoredProduct> byId,
    Map<String, Siblings.Sibling> rows,
    boolean mayWait) {
  public static final LinkTargets NONE = new LinkTargets(Map.of(), Map.of(), Map.of(), false);

  /** The SKUs that an item points at. */
  public static Stream<String> named(ProductItem item) {
    return item.lists().entrySet().stream()
        .flatMap(
            list ->
                switch (list.getKey()) {
                  case VARIANTS, ASSOCIATED, RELATED, CROSSSELL, UPSELL -> list.getValue().stream();
                  case BUNDLE ->
                      list.getValue().stream().flatMap(option -> option.children().stream());
                  default -> Stream.<ListEntry>empty();
                })
        .map(ListEntry::key);
  }

  public Optional<StoredProduct> find(String sku) {
    return Optional.ofNullable(bySku.get(Names.key(sku)));
  }

  /** Whether the import has a row for the SKU that is still to come. */
  boolean coming(String sku) {
    Siblings.Sibling row = rows.get(Names.key(sku));
    return row != null && row.status() != RowStatus.FAILED && row.status() != RowStatus.SKIPPED;
  }

  List<String> missing(List<String> skus) {
    return skus.stream().filter(sku -> find(sku).isEmpty()).toList();
  }

  /** Fails the row if one is missing. */
  void requireAll(String column, List<String> skus) {
    List<String> all = missing(skus);
    if (all.isEmpty()) {
      return;
    }
    // One whose row is still to come is not at fault.
    List<String> missing =
        all.stream().allMatch(this::coming)
            ? all
            : all.stream().filter(sku -> !coming(sku)).toList();
    String sku = missing.get(0);
    Siblings.Sibling row = rows.get(Names.key(sku));
    String why =
        row == null
            ? "Check the SKU, or add a row for it."
            : "Its row on line "
                + row.line()
                + (row.status() == RowStatus.SKIPPED
                    ? " was skipped."
                    : row.status() == RowStatus.FAILED
                        ? " failed: mend that first."
                        : " has not made it yet. Retry this row once it has.");
    String others = missing.stream().filter(other -> !other.equals(sku)).collect(joining(", "));
    throw new RowFault(
        RowFault.Code.DEPENDENCY,
        column,
        RowFault.quote(sku)
            + " is not in the store. "
            + why
            + (others.isEmpty()
                ? ""
                : " Also missing: " + StringUtils.abbreviate(others, 300) + "."));
  }
}
