package dev.sluice.converter.choices;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.Lists;
import dev.sluice.converter.values.OptionLabels;
import dev.sluice.converter.values.Splitting;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.columns.ColumnGuide;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.lang3.Strings;

/** What a store has for one column, as an import matches a file's values against it. */
public interface Choices extends Splitting {
  /** None for a column of free text. */
  List<String> all();

  boolean has(String value);

  /** Makes what finds the choice that an unknown value likely means. */
  default Function<String, Optional<String>> nearest() {
    return new Likeness(all(), List::of)::nearest;
  }

  /** For a column of an import type. */
  static Choices of(String type, String column, StoreSchema schema, String separator) {
    ColumnGuide guide = new ColumnGuide(type, schema);
    Target target = guide.describe(column);
    String ofParent = Strings.CS.removeStart(column, ProductColumns.PARENT);
    if (!ofParent.equals(column) && guide.attribute(column).isEmpty()) {
      return of(type, ofParent, schema, separator);
    }
    if (target.kind() == Target.Kind.CATEGORY) {
      return new CategoryChoices(column, schema, separator, type.equals("product"));
    }
    Function<String, List<String>> parts =
        !ListColumns.isList(column)
            ? List::of
            : target.kind() == Target.Kind.IMAGE
                ? text -> Lists.images(text, separator)
                : text -> Lists.split(text, separator);
    Function<List<String>, String> joined = values -> String.join(separator, values);
    if (target.kind() == Target.Kind.BOOLEAN) {
      return new PlainChoices(
          List.of("Yes", "No"),
          value ->
              YesNo.find(value).isPresent()
                  || (value.equals("2") && target.code().equals("product_online")),
          parts,
          joined);
    }
    List<String> options = requireNonNullElse(target.options(), List.of());
    Optional<Attribute> attribute = guide.attribute(column).filter(Attribute::choice);
    if (attribute.isPresent()) {
      OptionLabels labels = new OptionLabels(attribute.get(), separator);
      return new PlainChoices(
          options, value -> labels.find(value).isPresent(), labels::split, labels::join);
    }
    Names<String> names = Names.of(options, name -> name);
    if (Set.of(ProductColumns.WEBSITES, "_website").contains(column)) {
      names.with(
          schema.sites().websites().stream().map(StoreSchema.Website::name).toList(), name -> name);
    }
    return new PlainChoices(options, value -> names.find(value).isPresent(), parts, joined);
  }
}
