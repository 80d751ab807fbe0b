package dev.sluice.converter.values;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns of Magento's files that hold lists, as rules have to see them. */
public final class ListColumns {
  private static final Set<String> OF_CODES =
      Stream.concat(
              Stream.of(ProductColumns.WEBSITES, ProductColumns.IMAGES, "hide_from_product_page"),
              ProductList.LINKS.stream().map(ProductList::column))
          .collect(toSet());

  /** Within a category's name, a space follows a comma, or a backslash stands before it. */
  private static final Pattern BETWEEN_CATEGORIES = Pattern.compile("(?<!\\\\),(?! )");

  private ListColumns() {}

  public static boolean isList(String column) {
    return column.equals(ProductColumns.CATEGORIES) || OF_CODES.contains(column);
  }

  /** The values that a text has in a column. */
  public static List<String> values(String column, String text, String separator) {
    if (!isList(column) || !text.contains(separator)) {
      return List.of(text);
    }
    return column.equals(ProductColumns.CATEGORIES) && separator.equals(",")
        ? BETWEEN_CATEGORIES.splitAsStream(text).filter(path -> !path.isBlank()).toList()
        : Lists.split(text, separator);
  }
}
