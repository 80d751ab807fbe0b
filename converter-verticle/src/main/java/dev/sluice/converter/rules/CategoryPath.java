package dev.sluice.converter.rules;

import dev.sluice.converter.category.CategoryPaths;
import dev.sluice.converter.values.Lists;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.BadParameter;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/** Turns a supplier's paths, such as {@code Home > Lamps}, into categories of the store. */
public final class CategoryPath implements Rule {
  @Override
  public String name() {
    return "category_path";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Make category paths",
            "Turns a supplier's path, such as Home > Lamps, into a category under the shop's root, or under another category.",
            Kind.TEXT.named("separator", "Sign between the names").suchAs(">"),
            Kind.TEXT
                .named("under", "Put under this category")
                .suchAs("Default Category/Suppliers")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String separator =
        parameters.optionalText("separator").filter(text -> !text.isEmpty()).orElse(">");
    String under =
        StringUtils.strip(parameters.optionalText("under").orElse(CategoryPaths.SHOP_ROOT), "/ ");
    if (under.isEmpty()) {
      throw new BadParameter(
          "under", "must be a category's path, such as Default Category/Suppliers.");
    }
    return (row, column) -> {
      if (row.hasValue(column)) {
        row.set(
            column,
            row.values(column, ProductColumns.CATEGORIES).stream()
                .map(
                    path ->
                        Lists.split(
                            StringEscapeUtils.unescapeHtml4(path.replace("\\,", ",")), separator))
                .filter(names -> !names.isEmpty())
                .map(names -> under + "/" + CategoryItem.spell(names).replace(",", "\\,"))
                .toList());
      }
    };
  }
}
