package dev.sluice.converter.category;

import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.columns.CategoryColumns;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.schema.Attribute;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Categories, each by its path, with a column for each attribute. */
public final class CategoryType implements ImportType {
  private static final String[] PATH = {"path", "category_path", "category", "categories"};

  @Override
  public String name() {
    return "category";
  }

  @Override
  public List<String> aliases() {
    return List.of("catalog_category");
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of(PATH);
  }

  @Override
  public int likelihood(Set<String> columns) {
    return !columns.contains("sku") && Arrays.stream(PATH).anyMatch(columns::contains) ? 1 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    // Some files give the whole path as the name.
    String path =
        header.find(PATH).or(() -> header.find("name")).orElseGet(() -> header.require(PATH));
    List<Attribute> known =
        CategoryColumns.attributes(header.schema()).stream()
            .filter(attribute -> !attribute.code().equals(path))
            .toList();
    header.warnOfUnknown(
        Stream.concat(
                Stream.of(
                    path, SiteNames.VIEW_COLUMN, CategoryItem.NEW_PATH, CategoryReader.NEW_NAME),
                known.stream().map(Attribute::code))
            .toList());
    return new CategoryReader(header, path, known);
  }
}
