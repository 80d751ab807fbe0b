package dev.sluice.converter.attribute;

import static dev.sluice.shared.columns.AttributeColumns.FLAGS;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH_TYPE;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.columns.AttributeColumns;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a row of attributes. */
final class AttributeReader implements ImportType.ItemReader {
  private static final Pattern CODE = Pattern.compile("[a-z][a-z0-9_]{0,59}");
  private static final Map<String, SwatchType> SWATCH_INPUTS =
      Map.of(
          "swatch_visual",
          SwatchType.VISUAL,
          "visual swatch",
          SwatchType.VISUAL,
          "swatch_text",
          SwatchType.TEXT,
          "text swatch",
          SwatchType.TEXT);
  private static final Names<String> INPUTS =
      Names.of(AttributeColumns.INPUTS, input -> input)
          .with(List.of("select"), input -> "dropdown")
          .with(List.of("boolean"), input -> "yes/no");
  private static final Names<SwatchType> SWATCH_TYPES =
      Names.of(List.of(SwatchType.values()), SwatchType::toString)
          .with(List.of(SwatchType.NONE), none -> "dropdown");
  private static final Names<String> SCOPES =
      Names.of(List.of("global", "website", "store"), scope -> scope)
          .with(List.of("store"), scope -> "store view");

  private final String code;
  private final String input;
  private final String label;
  private final OptionCells options;
  private final String sets;
  private final String group;

  private final SiteNames sites;

  AttributeReader(ImportType.Header header) {
    code = header.require("attribute_code", "code");
    input = header.find("input").orElse("frontend_input");
    label = header.find("label", "default_frontend_label").orElse("frontend_label");
    options = new OptionCells(header);
    sets = header.find("sets", "attribute_set_code", "attribute_set").orElse("attribute_sets");
    group = header.find("group").orElse("attribute_group");

    sites = new SiteNames(header.schema().sites());
    header.warnOfUnknown(
        Stream.of(
                Stream.of(
                    code,
                    input,
                    label,
                    sets,
                    group,
                    "scope",
                    "position",
                    SWATCH_TYPE,
                    SiteNames.VIEW_COLUMN),
                options.columns(),
                FLAGS.stream())
            .flatMap(names -> names)
            .toList());
  }

  @Override
  public String key(Cells row) {
    return row.text(code).toLowerCase(Locale.ROOT);
  }

  @Override
  public AttributeItem read(Cells row) {
    if (!CODE.matcher(row.required(code).toLowerCase(Locale.ROOT)).matches()) {
      throw RowFault.value(
          code,
          row.text(code),
          "is not an attribute code. Use up to 60 letters, digits and underscores, starting with a letter.");
    }
    Map<String, String> fields = new LinkedHashMap<>();
    SwatchType implied = SWATCH_INPUTS.get(Names.fold(row.text(input)));
    if (row.hasValue(input)) {
      fields.put(
          AttributeColumns.INPUT,
          implied != null ? "select" : INPUTS.require(input, row.text(input), "a kind of input"));
    }
    String view = sites.viewOf(row);
    if (view != null) {
      return inView(row, sites.view(SiteNames.VIEW_COLUMN, view), fields);
    }
    if (row.hasValue(label)) {
      fields.put("default_frontend_label", AttributeValues.within255(label, row.text(label)));
    }
    if (row.hasValue("scope")) {
      fields.put("scope", SCOPES.require("scope", row.text("scope"), "a scope"));
    }
    if (row.hasValue("position")) {
      fields.put("position", Decimals.plain(Amounts.WHOLE.read(row, "position")));
    }
    FLAGS.stream()
        .filter(row::hasValue)
        .forEach(flag -> fields.put(flag, YesNo.read(flag, row.text(flag)) ? "1" : "0"));
    return new AttributeItem(
        key(row),
        fields,
        options.labels(row),
        options.list(row, sets),
        row.hasValue(group) ? row.text(group) : null,
        Map.of(),
        swatchType(row, implied),
        options.defaults(row),
        options.order(row));
  }

  /** Takes the one that the kind of input names, if it does. */
  private @Nullable SwatchType swatchType(Cells row, @Nullable SwatchType implied) {
    if (row.text(SWATCH_TYPE).isEmpty()) {
      return implied;
    }
    SwatchType given =
        row.hasValue(SWATCH_TYPE)
            ? SWATCH_TYPES.require(SWATCH_TYPE, row.text(SWATCH_TYPE), "a swatch type")
            : SwatchType.NONE;
    if (implied != null && implied != given) {
      throw RowFault.value(
          SWATCH_TYPE,
          row.text(SWATCH_TYPE),
          "disagrees with " + input + ", which is " + row.text(input) + ". Give one of them.");
    }
    return given;
  }

  /**
   * Only labels and text swatches can differ by store view. The kind of input goes along, since it
   * can only be checked.
   */
  private AttributeItem inView(Cells row, StoreSchema.View view, Map<String, String> kind) {
    if (Stream.concat(Stream.of("scope", "position", sets, group, SWATCH_TYPE), FLAGS.stream())
        .anyMatch(row::hasValue)) {
      row.warn(
          "A store view's row gives only labels and text swatches. Its other columns hold for all store views, and were ignored there.");
    }
    return new AttributeItem(
        key(row),
        kind,
        List.of(),
        List.of(),
        null,
        row.text(label).isEmpty()
            ? Map.of()
            : Map.of(
                view.id(),
                row.hasValue(label) ? AttributeValues.within255(label, row.text(label)) : ""),
        null,
        options.inView(row, view.id()),
        List.of());
  }
}
