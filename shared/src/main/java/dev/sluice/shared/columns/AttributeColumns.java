package dev.sluice.shared.columns;

import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.stream.Stream;

/** The columns of a file of attributes. */
public final class AttributeColumns {
  public static final String CODE = "attribute_code";
  public static final String LABEL = "frontend_label";
  public static final String INPUT = "frontend_input";
  public static final String SETS = "attribute_sets";
  public static final String SWATCH_TYPE = "swatch_type";
  public static final String OPTIONS = "options";
  public static final String OPTION = "option";
  public static final String OPTION_LABEL = "option_label";
  public static final String OPTION_POSITION = "option_position";
  public static final String SWATCH = "swatch";

  /** The kinds of input that a row can give. */
  public static final List<String> INPUTS =
      List.of("text", "textarea", "select", "multiselect", "boolean", "date", "datetime", "price");

  public static final List<String> FLAGS =
      List.of(
          "is_required",
          "is_unique",
          "is_searchable",
          "is_filterable",
          "is_filterable_in_search",
          "is_comparable",
          "is_visible_on_front",
          "is_visible_in_advanced_search",
          "is_html_allowed_on_front",
          "is_wysiwyg_enabled",
          "is_used_for_promo_rules",
          "used_in_product_listing",
          "used_for_sort_by",
          "is_used_in_grid",
          "is_visible_in_grid",
          "is_filterable_in_grid");

  /** Those that every export has, since they say what a row is about. */
  public static final List<String> KEYS = List.of(CODE, ExportColumns.VIEW, OPTION);

  private AttributeColumns() {}

  /** Only the module can read swatches. */
  public static List<String> exported(StoreSchema schema) {
    return Stream.of(
            KEYS,
            List.of(LABEL, INPUT, OPTION_LABEL, OPTION_POSITION),
            schema.module().current() ? List.of(SWATCH_TYPE, SWATCH) : List.<String>of(),
            List.of("scope", SETS, "position"),
            FLAGS)
        .flatMap(List::stream)
        .toList();
  }
}
