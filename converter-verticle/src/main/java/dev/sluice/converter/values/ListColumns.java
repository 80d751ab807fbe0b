package dev.sluice.converter.values;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/**
 * The columns that hold lists, as rules have to see them.
 *
 * @param multiselect whether a column is an attribute that takes several options. It is asked only
 *     where that matters, since the store may have to be read.
 */
public record ListColumns(String separator, Predicate<String> multiselect) {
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

  /**
   * Whether a column is a multiselect attribute of the products or customers that a file with some
   * columns holds.
   */
  public static boolean multiselect(StoreSchema schema, Set<String> columns, String column) {
    Attribute attribute =
        columns.contains("sku")
            ? schema.products().attributes().get(column)
            : columns.contains("email") ? schema.customers().attributes().get(column) : null;
    return attribute != null && attribute.input().equals("multiselect");
  }

  public static boolean isList(String given) {
    String column = Strings.CS.removeStart(given, ProductColumns.PARENT);
    return column.equals(ProductColumns.CATEGORIES) || OF_CODES.contains(column);
  }

  /** The values that a text has in a column. */
  public List<String> values(String given, String text) {
    String column = isList(given) ? Strings.CS.removeStart(given, ProductColumns.PARENT) : given;
    boolean options =
        StringUtils.containsAny(text, "|" + separator)
            && !isList(column)
            && !text.startsWith("\"")
            && multiselect.test(column);
    if (options && text.contains("|")) {
      return Lists.split(text, "|");
    }
    if (!(options || isList(column)) || !text.contains(separator)) {
      return List.of(text);
    }
    List<String> all =
        column.equals(ProductColumns.IMAGES)
            ? Lists.images(text, separator)
            : Lists.split(text, separator);
    return OF_CODES.contains(column) || !separator.equals(",") || numbers(all)
        ? all
        : BETWEEN_NAMES.splitAsStream(text).filter(name -> !name.isBlank()).toList();
  }

  /** The text of some values, which take the place of an earlier one. */
  public String joined(String column, String earlier, List<String> values) {
    // With a space, so that the list of 12 and 50 is never read as one number.
    return String.join(
        earlier.contains("|") && multiselect.test(column)
            ? "|"
            : numbers(values) ? separator + " " : separator,
        values);
  }

  private static boolean numbers(List<String> values) {
    return values.stream().allMatch(NUMBER.asMatchPredicate());
  }
}
