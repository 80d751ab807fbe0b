package dev.sluice.shared.item;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of a product attribute.
 *
 * @param fields by their names in Magento's REST API
 * @param options labels that it should have
 * @param sets names of the attribute sets that it should be in
 * @param group the group to put it in there
 */
public record AttributeItem(
    String code,
    Map<String, String> fields,
    List<String> options,
    List<String> sets,
    @Nullable String group) {}
