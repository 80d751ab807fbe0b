package dev.sluice.exchange.attribute;

import static dev.sluice.shared.columns.AttributeColumns.OPTION;
import static dev.sluice.shared.columns.AttributeColumns.OPTIONS;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH_TYPE;

import dev.sluice.exchange.attribute.StoredOptions.Option;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem;
import dev.sluice.shared.item.AttributeItem.Detail;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an attribute's rows want of its options, with later rows over earlier ones. Rows are known
 * by their index. If any has a fault, gather the others anew.
 */
final class WantedOptions {
  private static final int LONGEST_TEXT = 255;

  /**
   * What the rows are read against.
   *
   * @param input the attribute's frontend_input
   * @param hasTable whether its options are rows of a table, and not a list in Magento's code
   * @param undoes an undo passes over options that are gone
   * @param whole whether these are all of its rows, without which their lists give no order
   * @param noSwatches says why there are none, where the stored ones cannot be read
   * @param images finds an image by its name, or throws a RowFault
   */
  record Setting(
      String code,
      String input,
      boolean hasTable,
      boolean undoes,
      boolean whole,
      String noSwatches,
      Function<String, SwatchValue> images) {}

  /** A value, and the row that gives it. */
  record Given<T>(int row, T value) {}

  /** An option in a store view, or with 0 its defaults. */
  record Place(Option option, int view) {}

  final Map<Integer, RowFault> faults = new TreeMap<>();
  final List<Given<String>> created = new ArrayList<>();
  final Map<Place, Given<String>> labels = new LinkedHashMap<>();
  final Map<Place, Given<SwatchValue>> swatches = new LinkedHashMap<>();
  final Map<Option, Given<Integer>> positions = new LinkedHashMap<>();
  final OptionList options;
  @Nullable Given<SwatchType> swatchType;

  private final Setting setting;
  private final StoredOptions stored;

  WantedOptions(List<AttributeItem> items, StoredOptions stored, Setting setting) {
    this.setting = setting;
    this.stored = stored;
    this.options = new OptionList(stored.options());
    // A row may speak of an option, or rest on a swatch type, that a later row brings.
    for (int row = 0; row < items.size(); row++) {
      try {
        addOptions(row, items.get(row));
      } catch (RowFault fault) {
        faults.put(row, fault);
      }
    }
    for (int row = 0; row < items.size() && setting.whole() && setting.hasTable(); row++) {
      for (String label : items.get(row).order()) {
        for (Option option : options.named(label)) {
          positions.putIfAbsent(option, new Given<>(row, positions.size() + 1));
        }
      }
    }
    for (int row = 0; row < items.size(); row++) {
      try {
        for (Detail detail : items.get(row).details()) {
          addDetail(row, detail);
        }
      } catch (RowFault fault) {
        faults.putIfAbsent(row, fault);
      }
    }
  }

  private void addOptions(int row, AttributeItem item) {
    if ((!item.options().isEmpty() || !item.details().isEmpty())
        && !setting.input().endsWith("select")) {
      throw fault(
          OPTIONS, "only a select or multiselect has options, and %s is " + setting.input() + ".");
    }
    SwatchType type = item.swatchType();
    if (type != null && setting.input().equals("select") && setting.hasTable()) {
      requireSwatches(SWATCH_TYPE);
      swatchType = new Given<>(row, type);
    } else if (type != null && type != SwatchType.NONE) {
      throw fault(
          SWATCH_TYPE, "only a select with options of its own can have swatches, and %s is none.");
    }
    for (String label : item.options()) {
      if (options.named(label).isEmpty()) {
        options.add(new Option("", label, Map.of(), Map.of()));
        created.add(new Given<>(row, label));
      }
    }
  }

  private void addDetail(int row, Detail detail) {
    List<Option> named = options.named(detail.option());
    if (named.isEmpty() && setting.undoes()) {
      return;
    }
    if (!setting.hasTable()) {
      throw fault(
          OPTION,
          "the options of %s come from Magento's code, so their labels and order cannot be imported.");
    }
    if (named.size() != 1) {
      throw notOne(detail.option(), named.size());
    }
    Option option = named.get(0);
    Place place = new Place(option, detail.view());
    if (detail.position() != null) {
      positions.put(option, new Given<>(row, detail.position()));
    }
    String label = detail.label();
    if (label != null) {
      // Over REST, a store view's own label that equals the default cannot be told from none.
      boolean follows = stored.swatchType() == null && label.equals(option.label());
      labels.put(place, new Given<>(row, follows ? "" : label));
    }
    if (detail.swatch() != null) {
      swatches.put(place, new Given<>(row, swatch(detail.swatch(), detail.view())));
    }
  }

  private SwatchValue swatch(String value, int view) {
    requireSwatches(SWATCH);
    SwatchType type = swatchType == null ? stored.swatchType() : swatchType.value();
    if (value.isEmpty()) {
      return SwatchValue.NONE;
    }
    if (type == SwatchType.NONE) {
      throw fault(
          SWATCH, "%s has no swatches. To give it some, set swatch_type to visual or text.");
    }
    if (type == SwatchType.TEXT) {
      if (value.codePointCount(0, value.length()) > LONGEST_TEXT) {
        throw RowFault.value(
            SWATCH, value, "is longer than " + LONGEST_TEXT + " characters. Shorten it.");
      }
      return SwatchValue.of(value, type, stored);
    }
    if (view != 0) {
      throw RowFault.value(
          SWATCH,
          value,
          "stands in a store view's row, and only a text swatch can differ by store view.");
    }
    return StoredOptions.isColour(value)
        ? SwatchValue.of(value, type, stored)
        : setting.images().apply(value);
  }

  private void requireSwatches(String column) {
    if (stored.swatchType() == null) {
      throw new RowFault(RowFault.Code.REFUSED, column, setting.noSwatches());
    }
  }

  private RowFault notOne(String label, int found) {
    return found > 1
        ? RowFault.value(
            OPTION,
            label,
            "is the label of " + found + " options. Give each its own in the admin panel.")
        : new RowFault(
            RowFault.Code.NOT_FOUND,
            OPTION,
            RowFault.quote(label)
                + " is not an option of "
                + setting.code()
                + "."
                + Names.of(options.all(), Option::label).hint(label)
                + " Name it by its default label. Only a row with no store_view_code adds an option.");
  }

  private RowFault fault(String column, String problem) {
    return new RowFault(RowFault.Code.BAD_VALUE, column, problem.formatted(setting.code()));
  }
}
