package dev.sluice.converter.attribute;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Lists;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a row of attributes. */
final class AttributeReader implements ImportType.ItemReader {
  private static final Pattern CODE = Pattern.compile("[a-z][a-z0-9_]{0,59}");
  private static final List<String> FLAGS =
      List.of(
          "is_required",
          "is_unique",
          "is_searchable",
          "is_filterable",
          "is_filterable_in_search",
          "is_comparable",
          "is_visible_on_front",
          "is_visible_in_advanced_search",
          "is_html_allowed_on_front",
          "is_wysiwyg_enabled",
          "is_used_for_promo_rules",
          "used_in_product_listing",
          "used_for_sort_by",
          "is_used_in_grid",
          "is_visible_in_grid",
          "is_filterable_in_grid");
  private static final Names<String> INPUTS =
      Names.of(
              List.of(
                  "text",
                  "textarea",
                  "select",
                  "multiselect",
                  "boolean",
                  "date",
                  "datetime",
                  "price"),
              input -> input)
          .with(List.of("select"), input -> "dropdown")
          .with(List.of("boolean"), input -> "yes/no");
  private static final Names<String> SCOPES =
      Names.of(List.of("global", "website", "store"), scope -> scope)
          .with(List.of("store"), scope -> "store view");

  private final String code;
  private final String input;
  private final String label;
  private final String options;
  private final String sets;
  private final String group;
  private final String separator;
  private final SiteNames sites;

  AttributeReader(ImportType.Header header) {
    code = header.require("attribute_code", "code");
    input = header.find("input").orElse("frontend_input");
    label = header.find("label", "default_frontend_label").orElse("frontend_label");
    options = header.find("attribute_options").orElse("options");
    sets = header.find("sets", "attribute_set_code", "attribute_set").orElse("attribute_sets");
    group = header.find("group").orElse("attribute_group");
    separator = header.format().listSeparator();
    sites = new SiteNames(header.schema().sites());
    header.warnOfUnknown(
        Stream.concat(
                Stream.of(
                    code,
                    input,
                    label,
                    options,
                    "option",
                    sets,
                    group,
                    "scope",
                    "position",
                    SiteNames.VIEW_COLUMN),
                FLAGS.stream())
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
    if (row.hasValue(input)) {
      fields.put("frontend_input", INPUTS.require(input, row.text(input), "a kind of input"));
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
    List<String> labels =
        Stream.concat(
                list(row, options).stream(),
                Stream.of(row.text("option")).filter(one -> row.hasValue("option")))
            .map(one -> AttributeValues.within255(options, one))
            .toList();
    return new AttributeItem(
        key(row), fields, labels, list(row, sets), row.hasValue(group) ? row.text(group) : null);
  }

  /**
   * Only the label can differ by store view. The kind of input goes along, since it can only be
   * checked.
   */
  private AttributeItem inView(Cells row, StoreSchema.View view, Map<String, String> kind) {
    Stream.of(options, "option")
        .filter(row::hasValue)
        .findFirst()
        .ifPresent(
            column -> {
              throw RowFault.value(
                  column,
                  row.text(column),
                  "stands in a store view's row, and would become new options for all store views. Leave the cell blank.");
            });
    if (Stream.concat(Stream.of("scope", "position", sets, group), FLAGS.stream())
        .anyMatch(row::hasValue)) {
      row.warn(
          "A store view's row gives only an attribute's label. Its other columns hold for all store views, and were ignored there.");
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
                row.hasValue(label) ? AttributeValues.within255(label, row.text(label)) : ""));
  }

  /** With a bar in the cell, the list separator is part of the values. */
  private List<String> list(Cells row, String column) {
    return Lists.split(row.text(column), row.text(column).contains("|") ? "|" : separator);
  }
}
