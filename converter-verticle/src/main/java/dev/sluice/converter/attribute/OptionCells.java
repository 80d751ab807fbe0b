package dev.sluice.converter.attribute;

import static dev.sluice.shared.columns.AttributeColumns.OPTION;
import static dev.sluice.shared.columns.AttributeColumns.OPTIONS;
import static dev.sluice.shared.columns.AttributeColumns.OPTION_LABEL;
import static dev.sluice.shared.columns.AttributeColumns.OPTION_POSITION;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Lists;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem.Detail;
import dev.sluice.shared.request.Behaviour;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a row of attributes says of options. */
final class OptionCells {
  private final String list;
  private final String label;
  private final String position;
  private final String swatch;
  private final String separator;
  private final boolean listOrders;
  private final boolean translates;

  OptionCells(ImportType.Header header) {
    list = header.find("attribute_options").orElse(OPTIONS);
    label = header.find("option_store_label").orElse(OPTION_LABEL);
    position = header.find("option_sort_order").orElse(OPTION_POSITION);
    swatch = header.find("swatch_value").orElse(SWATCH);
    separator = header.format().listSeparator();
    listOrders = header.options().behaviour() == Behaviour.REPLACE;
    translates = header.find(label, swatch).isPresent();
  }

  Stream<String> columns() {
    return Stream.of(list, OPTION, label, position, swatch);
  }

  /** With a bar in the cell, the list separator is part of the values. */
  List<String> list(Cells row, String column) {
    return Lists.split(row.text(column), row.text(column).contains("|") ? "|" : separator);
  }

  /** The options that a row of default values names. */
  List<String> labels(Cells row) {
    return Stream.concat(
            list(row, list).stream().map(one -> AttributeValues.within255(list, one)),
            Stream.of(OPTION)
                .filter(row::hasValue)
                .map(column -> AttributeValues.within255(column, row.text(column))))
        .toList();
  }

  List<Detail> defaults(Cells row) {
    if (row.hasValue(label)) {
      throw RowFault.value(
          label,
          row.text(label),
          "is a label for a store view, and the row has no store_view_code. An option's default label stands in option, and cannot be changed.");
    }
    return row.hasValue(position) || !row.text(swatch).isEmpty()
        ? List.of(new Detail(option(row), 0, position(row), null, text(row, swatch)))
        : List.of();
  }

  /** Under replace, a list gives its options' order too. */
  List<String> order(Cells row) {
    return listOrders ? list(row, list) : List.of();
  }

  /** A store view's row names an option that is there, and makes none. */
  List<Detail> inView(Cells row, int view) {
    for (String column : translates ? List.of(list) : List.of(list, OPTION)) {
      if (row.hasValue(column)) {
        throw RowFault.value(
            column,
            row.text(column),
            "stands in a store view's row, and would become new options for all store views. To translate an option, give its default label in option, and the store view's in option_label.");
      }
    }
    if (row.hasValue(position)) {
      row.warn(
          "The options' order holds for all store views, so option_position was ignored in a store view's row.");
    }
    String own = text(row, label);
    return own == null && row.text(swatch).isEmpty()
        ? List.of()
        : List.of(
            new Detail(
                option(row),
                view,
                null,
                own == null ? null : AttributeValues.within255(label, own),
                text(row, swatch)));
  }

  private String option(Cells row) {
    if (!row.hasValue(OPTION)) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          OPTION,
          "the cell is empty. Give the default label of the one option that the row's label, position or swatch is for.");
    }
    return row.text(OPTION);
  }

  private @Nullable Integer position(Cells row) {
    if (!row.hasValue(position)) {
      return null;
    }
    int place = Amounts.WHOLE.read(row, position).intValue();
    if (place < 0) {
      throw RowFault.value(position, row.text(position), "is negative. The first place is 1.");
    }
    return place;
  }

  /** Null for a blank cell, and empty for one that clears. */
  private static @Nullable String text(Cells row, String column) {
    return row.hasValue(column) ? row.text(column) : row.text(column).isEmpty() ? null : "";
  }
}
