package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Shape;
import java.util.List;

/** What a request may say about an attribute. */
final class AttributeShapes {
  static final List<String> FLAGS =
      List.of(
          "is_wysiwyg_enabled",
          "is_html_allowed_on_front",
          "used_for_sort_by",
          "is_filterable",
          "is_filterable_in_search",
          "is_used_in_grid",
          "is_visible_in_grid",
          "is_filterable_in_grid",
          "is_required",
          "is_user_defined",
          "is_visible");

  /** Flags that Magento's interface declares as strings. */
  static final List<String> TEXT_FLAGS =
      List.of(
          "is_searchable",
          "is_visible_in_advanced_search",
          "is_comparable",
          "is_used_for_promo_rules",
          "is_visible_on_front",
          "used_in_product_listing",
          "is_unique");

  private AttributeShapes() {}

  static Shape option() {
    return Shape.of("Eav", "AttributeOption")
        .text("label", "value")
        .integer("sort_order")
        .flag("is_default")
        .list("store_labels", label("AttributeOptionLabel"));
  }

  static Shape attribute() {
    return Shape.of("Catalog", "ProductAttribute")
        .flag(FLAGS.toArray(String[]::new))
        .text(TEXT_FLAGS.toArray(String[]::new))
        .text(
            "attribute_code",
            "frontend_input",
            "entity_type_id",
            "default_frontend_label",
            "scope",
            "note",
            "backend_type",
            "backend_model",
            "source_model",
            "default_value",
            "frontend_class")
        .integer("attribute_id", "position")
        .texts("apply_to")
        .any("validation_rules", "custom_attributes")
        .list("options", option())
        .list("frontend_labels", label("AttributeFrontendLabel"));
  }

  private static Shape label(String type) {
    return Shape.of("Eav", type).integer("store_id").text("label");
  }
}
