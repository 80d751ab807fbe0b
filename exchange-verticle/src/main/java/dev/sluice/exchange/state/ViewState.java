package dev.sluice.exchange.state;

import static java.util.stream.Collectors.toMap;

import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a store view holds of a product.
 *
 * @param own the values that the view does not inherit; an empty one hides the default
 * @param exact false over REST, which shows an own value that equals the default like an inherited
 *     one
 * @param inherited where it is not exact, the attributes that are known to follow the default
 * @param optionTitles the view's own titles of options and their values, by {@link #titleKey}
 */
public record ViewState(
    Map<String, String> own,
    boolean exact,
    Set<String> inherited,
    List<Picture> gallery,
    Map<String, String> optionTitles) {

  private static final String BUNDLE = "bundle ";

  public static String titleKey(ProductList list, Entry optionOrValue) {
    return optionOrValue.fields().containsKey("option_type_id")
        ? "value " + optionOrValue.text("option_type_id")
        : (list == ProductList.BUNDLE ? BUNDLE : "option ") + optionOrValue.text("option_id");
  }

  /** Those of the custom options, or of the bundle's. */
  public Map<String, String> titles(ProductList list) {
    return optionTitles.entrySet().stream()
        .filter(title -> title.getKey().startsWith(BUNDLE) == (list == ProductList.BUNDLE))
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Whether the view surely has this value of its own, or for an empty one, surely has none. */
  public boolean holds(Attribute attribute, String value) {
    String held = own.get(attribute.code());
    return value.isEmpty()
        ? held == null && (exact || inherited.contains(attribute.code()))
        : held != null && attribute.canonical(held).equals(value);
  }
}
