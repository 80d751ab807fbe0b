package dev.sluice.converter.product;

import dev.sluice.converter.category.CategoryPaths;
import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.Lists;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a product's positions in categories: numbers that run beside the column of categories, or
 * pairs such as {@code Default Category/Kitchen=3}.
 */
final class PositionCells {
  private static final String ALIAS = "category_positions";
  private static final Pattern PAIR = Pattern.compile("(?s)(.+)=\\s*(-?\\d+)\\s*");

  private final String own;
  private final String column;
  private final String separator;
  private final @Nullable CategoryPaths paths;

  PositionCells(ImportType.Header header) {
    own = ProductColumns.own(ProductColumns.POSITIONS, header.schema().products());
    column = header.find(own, ProductColumns.own(ALIAS, header.schema().products())).orElse(own);
    separator = header.format().listSeparator();
    paths =
        header.columns().contains(column) ? new CategoryPaths(header.schema(), separator) : null;
  }

  List<String> columns() {
    return List.of(own, column);
  }

  /** Takes the categories that the row names, if it names any. */
  List<ProductItem.Placement> read(Cells row, @Nullable List<List<String>> categories) {
    String text = row.text(column);
    if (paths == null || text.isEmpty()) {
      return List.of();
    }
    if (!row.hasValue(column)) {
      throw RowFault.value(
          column,
          text,
          "cannot clear a position. Give 0, which a product has until it gets another.");
    }
    return text.contains("=") ? pairs(row, text, paths) : numbers(row, text, categories);
  }

  private List<ProductItem.Placement> pairs(Cells row, String text, CategoryPaths reader) {
    List<ProductItem.Placement> placements = new ArrayList<>();
    for (String entry : reader.split(text, () -> {})) {
      Matcher pair = PAIR.matcher(entry);
      if (!pair.matches()) {
        throw RowFault.value(
            column,
            entry,
            "is not a path with a whole number, such as Default Category/Kitchen=3.");
      }
      placements.add(placement(row, reader.read(row, column, pair.group(1)), pair.group(2)));
    }
    return placements;
  }

  private List<ProductItem.Placement> numbers(
      Cells row, String text, @Nullable List<List<String>> categories) {
    List<String> numbers = Lists.places(text, separator);
    if (categories == null || categories.size() != numbers.size()) {
      throw RowFault.value(
          column,
          text,
          "does not have one place for each of the row's "
              + (categories == null ? 0 : categories.size())
              + " categories. Leave a place blank to keep its position, or name the category, as in Default Category/Kitchen=3.");
    }
    return IntStream.range(0, numbers.size())
        .filter(at -> !numbers.get(at).isEmpty())
        .mapToObj(at -> placement(row, categories.get(at), numbers.get(at)))
        .toList();
  }

  private ProductItem.Placement placement(Cells row, List<String> path, String number) {
    return new ProductItem.Placement(path, Amounts.WHOLE.read(row, column, number).intValue());
  }
}
