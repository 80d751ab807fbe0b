package dev.sluice.exchange.state;

import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * An entry of one of a product's lists, such as a custom option with its values.
 *
 * @param fields texts, numbers, booleans and nulls, by their names in Magento's REST API
 */
public record Entry(Map<String, Object> fields, List<Entry> children) {

  /** Empty for no value. Yes and no are 1 and 0. */
  public String text(String field) {
    return spell(fields.get(field));
  }

  public static String spell(@Nullable Object value) {
    if (value instanceof Boolean yes) {
      return yes ? "1" : "0";
    }
    return value == null
        ? ""
        : value instanceof Number && !(value instanceof Integer)
            ? Decimals.plain(new BigDecimal(value.toString()))
            : value.toString();
  }

  public int whole(String field) {
    return NumberUtils.toInt(text(field));
  }

  public Entry with(Map<String, Object> others) {
    Map<String, Object> all = new LinkedHashMap<>(fields);
    all.putAll(others);
    return new Entry(all, children);
  }

  public Entry with(List<Entry> otherChildren) {
    return new Entry(fields, otherChildren);
  }

  public Entry without(Collection<String> names) {
    Map<String, Object> rest = new LinkedHashMap<>(fields);
    rest.keySet().removeAll(names);
    return new Entry(rest, children);
  }
}
