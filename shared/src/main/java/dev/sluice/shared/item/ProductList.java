package dev.sluice.shared.item;

import java.util.List;

/** The lists of a product whose entries have several fields, and the columns that give them. */
public enum ProductList {
  VARIANTS("configurable_variations"),
  VARIANT_LABELS("configurable_variation_labels"),
  ASSOCIATED("associated_skus"),
  BUNDLE("bundle_values"),
  RELATED("related_skus"),
  CROSSSELL("crosssell_skus"),
  UPSELL("upsell_skus"),
  OPTIONS("custom_options"),
  DOWNLOADS("downloadable_links"),
  SAMPLES("downloadable_samples");

  /** The links to other products, which the store keeps in one list. */
  public static final List<ProductList> LINKS = List.of(ASSOCIATED, RELATED, CROSSSELL, UPSELL);

  private final String column;

  ProductList(String column) {
    this.column = column;
  }

  public String column() {
    return column;
  }
}
