package dev.sluice.gateway.groups;

import dev.sluice.shared.item.ProductItem;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a group's rows become.
 *
 * @param items by the row's id
 * @param ofParent the ids of the rows that speak of the group's product
 * @param added the items of a configurable that has no row of its own, one for each scope
 */
public record Arrangement(
    Map<Long, ProductItem> items,
    Set<Long> ofParent,
    List<ProductItem> added,
    List<String> warnings) {}
