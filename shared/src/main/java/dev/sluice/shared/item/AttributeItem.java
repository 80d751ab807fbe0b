package dev.sluice.shared.item;

import static java.util.Objects.requireNonNullElse;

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
 * @param labels its label in some store views, by their ids
 */
public record AttributeItem(
    String code,
    Map<String, String> fields,
    List<String> options,
    List<String> sets,
    @Nullable String group,
    Map<Integer, String> labels) {
  /** The items of an earlier release have no labels. */
  public AttributeItem {
    labels = requireNonNullElse(labels, Map.of());
  }

  public AttributeItem(
      String code,
      Map<String, String> fields,
      List<String> options,
      List<String> sets,
      @Nullable String group) {
    this(code, fields, options, sets, group, Map.of());
  }
}
