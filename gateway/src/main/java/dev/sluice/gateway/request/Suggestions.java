package dev.sluice.gateway.request;

import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Guesses which of a type's columns a supplier's column stands for. */
public final class Suggestions {
  private static final Map<String, String> SYNONYMS =
      Stream.of(
              "sku: article article_no article_number item item_no item_number item_code product_code product_id part_number code reference ref id artikelnummer artikel",
              "name: title product product_name item_name bezeichnung nom",
              "price: net net_price unit_price list_price retail_price rrp preis prix",
              "special_price: sale_price offer_price promo_price",
              "cost: cost_price purchase_price",
              "qty: quantity stock stock_level on_hand available inventory count bestand menge",
              "quantity: stock stock_level on_hand available inventory count bestand menge",
              "description: details long_description beschreibung",
              "categories: category category_path",
              "base_image: image image_url picture photo",
              "color: colour farbe",
              "weight: gewicht",
              "email: e_mail mail email_address",
              "firstname: first_name given_name",
              "lastname: last_name surname")
          .collect(
              Collectors.toMap(
                  line -> StringUtils.substringBefore(line, ":"),
                  line -> StringUtils.substringAfter(line, ":") + " "));

  private Suggestions() {}

  /** By the source's column. No target is given twice, or where the source has it already. */
  public static Map<String, String> of(List<String> header, List<String> targets) {
    Set<String> free = new LinkedHashSet<>(targets);
    header.stream().map(Names::column).forEach(free::remove);
    Map<String, String> suggested = new LinkedHashMap<>();
    for (String given : header) {
      String column = Names.column(given.replaceAll("\\(.*|\\.$", ""));
      if (!column.isEmpty() && !targets.contains(Names.column(given))) {
        free.stream()
            .filter(target -> SYNONYMS.getOrDefault(target, "").contains(" " + column + " "))
            .findFirst()
            .or(
                () ->
                    Names.of(free, target -> target)
                        .nearest(column)
                        .filter(near -> near.equals(column) || column.length() > 5))
            .ifPresent(
                target -> {
                  suggested.put(given, target);
                  free.remove(target);
                });
      }
    }
    return suggested;
  }
}
