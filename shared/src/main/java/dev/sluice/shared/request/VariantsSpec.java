package dev.sluice.shared.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How rows become the variants of configurable products.
 *
 * @param groupBy the column whose value the rows of one product share
 * @param varyBy attribute codes; empty for the dropdown attributes that differ
 * @param sku a template for the configurable's SKU; null for the shared value
 * @param name a template for its name
 */
public record VariantsSpec(
    String groupBy, List<String> varyBy, @Nullable String sku, @Nullable String name) {}
