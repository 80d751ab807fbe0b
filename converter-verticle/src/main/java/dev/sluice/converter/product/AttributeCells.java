package dev.sluice.converter.product;

import static java.util.Objects.requireNonNull;

import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Pairs;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.converter.values.Weights;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** Reads a product's attributes, from their own columns and from additional_attributes alike. */
final class AttributeCells {
  private static final String MORE = "additional_attributes";
  private static final List<String> STAMPS = List.of("created_at", "updated_at");

  /** The columns that mark a file as Magento's own export. */
  private static final List<String> EXPORT =
      List.of("store_view_code", "created_at", "updated_at", MORE);

  /** The export puts a space before what a spreadsheet would take for a formula. */
  private static final Pattern FORMULA_GUARD = Pattern.compile("^ (?=[=+-])");

  private static final Set<String> NEVER_EMPTY =
      Set.of("name", "price", "status", "visibility", "url_key");
  private static final Set<String> FIXED_OR_DYNAMIC =
      Set.of("price_type", "sku_type", "weight_type");

  private final ImportType.Header header;
  private final boolean exported;
  private final AttributeValues values;
  private final Map<String, Attribute> byName = new HashMap<>();
  private final List<String> present;
  private final List<String> stamps;

  AttributeCells(ImportType.Header header) {
    this.header = header;
    this.exported = header.columns().containsAll(EXPORT);
    this.values =
        exported
            ? new AttributeValues(header, () -> header.schema().sites().zone())
            : new AttributeValues(header);
    List<Attribute> attributes =
        header.schema().products().attributes().values().stream()
            .filter(attribute -> ProductColumns.plain(attribute.code()))
            .toList();
    attributes.forEach(attribute -> byName.put(ProductColumns.of(attribute.code()), attribute));
    attributes.forEach(attribute -> byName.put(attribute.code(), attribute));
    find("options_container")
        .ifPresent(attribute -> byName.put("product_options_container", attribute));
    stamps = STAMPS.stream().filter(header.columns()::contains).toList();
    present = header.columns().stream().filter(byName::containsKey).toList();
  }

  List<String> columns() {
    return Stream.of(byName.keySet(), ProductColumns.IGNORED, Set.of(MORE, Weights.UNIT_COLUMN))
        .flatMap(Set::stream)
        .toList();
  }

  boolean exported() {
    return exported;
  }

  Optional<Attribute> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Fails the row if a variant's label is no option, and none is to be created. */
  void checkLabel(Attribute attribute, Cells row, String column, String label) {
    values.read(
        attribute, row, column, label, unknown -> checkCreatable(attribute, column, unknown));
  }

  void read(Cells row, Map<String, String> into, Map<String, List<String>> newOptions) {
    stamps.forEach(row::noteDateOrder);
    for (String column : present) {
      String cell = row.raw(column);
      put(
          row,
          column,
          exported ? FORMULA_GUARD.matcher(cell).replaceFirst("") : cell,
          into,
          newOptions);
    }
    if (row.hasValue(MORE)) {
      Pairs.read(
              MORE,
              row.text(MORE),
              header.format().listSeparator(),
              name -> byName.containsKey(name) || !ProductColumns.plain(name),
              name -> find(name).filter(Attribute::multiple).isPresent())
          .forEach(
              (name, cell) -> {
                if (byName.containsKey(name)) {
                  put(row, name, cell, into, newOptions);
                } else if (ProductColumns.ROLE_LABELS.containsValue(name)) {
                  if (!cell.isEmpty()) {
                    into.put(name, ImageCells.label(name, cell));
                  }
                } else if (ProductColumns.plain(name)) {
                  row.warn(
                      "The attribute \""
                          + name
                          + "\" in "
                          + MORE
                          + " is not known to the store, and was ignored.");
                } else if (!ProductColumns.IGNORED.contains(name)) {
                  row.warn(
                      "\""
                          + name
                          + "\" in "
                          + MORE
                          + " was ignored. Give it in a column of its own.");
                }
              });
    }
  }

  /** Takes a column that is an attribute's. */
  void put(
      Cells row,
      String column,
      String cell,
      Map<String, String> into,
      Map<String, List<String>> newOptions) {
    if (Names.trim(cell).isEmpty()) {
      return;
    }
    Attribute attribute = requireNonNull(byName.get(column));
    String code = attribute.code();
    String value =
        special(code, column, Names.trim(cell))
            .orElseGet(
                () ->
                    values.read(
                        attribute,
                        row,
                        column,
                        cell,
                        label -> {
                          checkCreatable(attribute, column, label);
                          newOptions
                              .computeIfAbsent(code, none -> new ArrayList<>())
                              .add(AttributeValues.within255(column, label));
                        }));
    if (value.isEmpty()
        && NEVER_EMPTY.contains(code)
        && row.text(SiteNames.VIEW_COLUMN).isEmpty()) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          column,
          "a product cannot be without it. Give a value, or leave the cell blank to keep the store's.");
    }
    String other = into.put(code, value);
    if (other != null && !other.equals(value)) {
      throw RowFault.value(
          column,
          cell,
          "differs from the value that the row gives for " + code + " in another column.");
    }
  }

  /** The columns that Magento's files spell otherwise than the store's options do. */
  private static Optional<String> special(String code, String column, String text) {
    if (text.equals(Cells.EMPTY_VALUE)) {
      return Optional.empty();
    }
    if (code.equals("status")) {
      if (Strings.CI.contains(text, "stock")) {
        throw RowFault.value(
            column,
            text,
            "is a stock status, and this column enables or disables the product. Name the column is_in_stock.");
      }
      return Optional.of(!text.equals("2") && YesNo.read(column, text) ? "1" : "2");
    }
    if (FIXED_OR_DYNAMIC.contains(code) && Strings.CI.equalsAny(text, "fixed", "dynamic")) {
      return Optional.of(text.equalsIgnoreCase("fixed") ? "1" : "0");
    }
    if (code.equals("url_key")) {
      return Optional.of(AttributeValues.within255(column, text));
    }
    return Optional.empty();
  }

  private void checkCreatable(Attribute attribute, String column, String label) {
    if (!attribute.userDefined() || !header.options().creates(column, label)) {
      throw values.unknown(
          attribute,
          column,
          label,
          attribute.userDefined() ? " To add new options, set createMissingOptions." : "");
    }
  }
}
