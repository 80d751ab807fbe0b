package dev.sluice.converter.category;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import dev.sluice.shared.text.Slugs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Categories, each by its path, with a column for each attribute. */
public final class CategoryType implements ImportType {
  private static final String[] PATH = {"path", "category_path", "category", "categories"};

  /** Worked out by the store, or out of reach of its API. */
  private static final Set<String> APART =
      Set.of(
          "path",
          "level",
          "children",
          "children_count",
          "all_children",
          "path_in_store",
          "url_path",
          "image");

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
        header.schema().categories().attributes().values().stream()
            .filter(
                attribute -> !APART.contains(attribute.code()) && !attribute.code().equals(path))
            .toList();
    header.warnOfUnknown(
        Stream.concat(Stream.of(path, SiteNames.VIEW_COLUMN), known.stream().map(Attribute::code))
            .toList());
    return new CategoryReader(
        path,
        new CategoryPaths(header.schema(), header.format().listSeparator()),
        new SiteNames(header.schema().sites()),
        new AttributeValues(header),
        header.options().behaviour() == Behaviour.DELETE
            ? List.of()
            : known.stream()
                .filter(attribute -> header.columns().contains(attribute.code()))
                .toList());
  }

  private record CategoryReader(
      String column,
      CategoryPaths paths,
      SiteNames sites,
      AttributeValues reader,
      List<Attribute> attributes)
      implements ItemReader {
    @Override
    public String key(Cells row) {
      return CategoryItem.spell(CategoryPaths.names(row.text(column)));
    }

    @Override
    public String unit(String key) {
      return Names.fold(key);
    }

    @Override
    public CategoryItem read(Cells row) {
      List<String> path = paths.read(row, column, row.required(column));
      String view = sites.viewOf(row);
      Map<String, String> values = reader.readAll(attributes, row);
      if (view == null
          && values.containsKey("name")
          && !Names.fold(values.get("name")).equals(Names.fold(path.get(path.size() - 1)))) {
        throw RowFault.value(
            "name",
            row.text("name"),
            "is not the last name in the path. A category is known by its path, so only a store view row can give it another name.");
      }
      if (row.hasValue("url_key")) {
        values.put(
            "url_key",
            StringUtils.defaultIfEmpty(
                Slugs.inAnyScript(row.text("url_key")), row.text("url_key")));
      }
      if (row.hasValue("position")) {
        values.put("position", Decimals.plain(Amounts.WHOLE.read(row, "position")));
      }
      return new CategoryItem(path, view, values);
    }
  }
}
