package dev.sluice.converter.values;

import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The English labels of the lists that are fixed in Magento's code. A store gives them in its own
 * language, while files have them in English, and its export has some in English always.
 */
final class EnglishLabels {
  private static final Map<String, String> LAYOUTS =
      Map.of(
          "empty",
          "empty",
          "1 column",
          "1column",
          "2 columns with left bar",
          "2columns-left",
          "2 columns with right bar",
          "2columns-right",
          "3 columns",
          "3columns",
          "page -- full width",
          "cms-full-width",
          "category -- full width",
          "category-full-width",
          "product -- full width",
          "product-full-width");
  private static final Map<String, String> SORTINGS = Map.of("product name", "name");

  /** The values by their labels, as {@link Names#fold} spells those, by attribute code. */
  private static final Map<String, Map<String, String>> VALUES =
      Map.ofEntries(
          Map.entry(
              "visibility",
              Map.of(
                  "not visible individually",
                  "1",
                  "catalog",
                  "2",
                  "search",
                  "3",
                  "catalog, search",
                  "4")),
          Map.entry("tax_class_id", Map.of("none", "0")),
          Map.entry(
              "options_container",
              Map.of("product info column", "container1", "block after info column", "container2")),
          Map.entry(
              "msrp_display_actual_price_type",
              Map.of(
                  "use config",
                  "0",
                  "on gesture",
                  "1",
                  "in cart",
                  "2",
                  "before order confirmation",
                  "3")),
          Map.entry("gift_message_available", Map.of("use config", "2")),
          Map.entry("price_view", Map.of("price range", "0", "as low as", "1")),
          Map.entry("shipment_type", Map.of("together", "0", "separately", "1")),
          Map.entry("page_layout", LAYOUTS),
          Map.entry("custom_layout", LAYOUTS),
          Map.entry(
              "display_mode",
              Map.of(
                  "products only",
                  "PRODUCTS",
                  "static block only",
                  "PAGE",
                  "static block and products",
                  "PRODUCTS_AND_PAGE")),
          Map.entry("default_sort_by", SORTINGS),
          Map.entry("available_sort_by", SORTINGS),
          Map.entry("gender", Map.of("male", "1", "female", "2", "not specified", "3")));

  private EnglishLabels() {}

  /** The value that a label stands for, if the attribute has that value at all. */
  static Optional<String> value(String code, String label) {
    if (code.equals("country_of_manufacture")) {
      return Countries.CODES.find(label);
    }
    return Optional.ofNullable(VALUES.getOrDefault(code, Map.of()).get(Names.fold(label)))
        .or(
            () ->
                YesNo.find(label)
                    .filter(
                        yes -> !VALUES.containsKey(code) || code.equals("gift_message_available"))
                    .map(yes -> yes ? "1" : "0"));
  }

  private static final class Countries {
    static final Names<String> CODES =
        Names.of(
            List.of(Locale.getISOCountries()),
            code -> new Locale("", code).getDisplayCountry(Locale.ENGLISH));
  }
}
