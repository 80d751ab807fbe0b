package dev.sluice.converter.values;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The columns that hold lists, as rules have to see them.
 *
 * @param multiselects the codes of the store's attributes that take several options
 */
public record ListColumns(String separator, Set<String> multiselects) {
  private static final Set<String> OF_CODES =
      Stream.concat(
              Stream.of(ProductColumns.WEBSITES, ProductColumns.IMAGES, "hide_from_product_page"),
              ProductList.LINKS.stream().map(ProductList::column))
          .collect(toSet());

  /**
   * Within the name of a category or an option, a space follows a comma, or a backslash stands
   * before it.
   */
  private static final Pattern BETWEEN_NAMES = Pattern.compile("(?<!\\\\),(?! )");

  private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.]+");

  public static Set<String> multiselects(StoreSchema schema) {
    return Stream.of(schema.products().attributes(), schema.customers().attributes())
        .flatMap(attributes -> attributes.values().stream())
        .filter(attribute -> attribute.input().equals("multiselect"))
        .map(Attribute::code)
        .collect(toSet());
  }

  public static boolean isList(String column) {
    return column.equals(ProductColumns.CATEGORIES) || OF_CODES.contains(column);
  }

  /** The values that a text has in a column. */
  public List<String> values(String column, String text) {
    boolean options = multiselects.contains(column) && !text.startsWith("\"");
    if (options && text.contains("|")) {
      return Lists.split(text, "|");
    }
    if (!(options || isList(column)) || !text.contains(separator)) {
      return List.of(text);
    }
    List<String> all = Lists.split(text, separator);
    return OF_CODES.contains(column) || !separator.equals(",") || numbers(all)
        ? all
        : BETWEEN_NAMES.splitAsStream(text).filter(name -> !name.isBlank()).toList();
  }

  /** The text of some values, which take the place of an earlier one. */
  public String joined(String column, String earlier, List<String> values) {
    // With a space, so that the list of 12 and 50 is never read as one number.
    return String.join(
        multiselects.contains(column) && earlier.contains("|")
            ? "|"
            : numbers(values) ? separator + " " : separator,
        values);
  }

  private static boolean numbers(List<String> values) {
    return values.stream().allMatch(NUMBER.asMatchPredicate());
  }
}
