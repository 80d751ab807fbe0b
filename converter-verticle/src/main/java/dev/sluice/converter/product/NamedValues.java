package dev.sluice.converter.product;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeNames;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads the values that a row gives under names of its own, one name=value on each line of a cell.
 * An attribute's own column comes first.
 */
final class NamedValues {
  /** What the row's variant differs by. One that has no place fails the row. */
  private static final String OPTIONS = "variant_options";

  /**
   * Other values. One that has no place gets a warning. A column such as features.brand gives one.
   */
  private static final String FEATURES = "features";

  /**
   * What the reading of a row finds besides values, by attribute code.
   *
   * @param options those of its variant
   * @param optional its features
   * @param unplaced the features whose attribute cannot take the value
   */
  record Notes(List<String> options, Set<String> optional, Map<String, Refused> unplaced) {
    Notes() {
      this(new ArrayList<>(), new TreeSet<>(), new LinkedHashMap<>());
    }
  }

  record Refused(String value, String problem) {}

  private final AttributeCells attributes;
  private final AttributeNames names;
  private final List<String> single;
  private final boolean grouped;

  NamedValues(ImportType.Header header, AttributeCells attributes) {
    this.attributes = attributes;
    this.grouped = header.options().supplied().variants() != null;
    this.names = new AttributeNames(header.schema().products());
    this.single =
        header.columns().stream()
            .filter(
                column ->
                    column.startsWith(AttributeNames.FEATURE) && header.mapped().contains(column))
            .toList();
  }

  List<String> columns() {
    return Stream.concat(Stream.of(OPTIONS, FEATURES), single.stream()).toList();
  }

  void read(
      Cells row, Map<String, String> values, Map<String, List<String>> newOptions, Notes notes) {
    for (Map.Entry<String, String> option : lines(row, OPTIONS)) {
      String code =
          names
              .find(option.getKey())
              .filter(Attribute::varies)
              .map(Attribute::code)
              .orElseThrow(
                  () ->
                      RowFault.value(
                          OPTIONS,
                          option.getKey(),
                          "is no dropdown attribute with global scope, so variants cannot differ by it. Create one with that code or label, and add it to the attribute set."));
      notes.options().add(code);
      if (!values.containsKey(code)) {
        attributes.put(row, code, option.getValue(), values, newOptions);
      }
    }
    List<Map.Entry<String, String>> features = new ArrayList<>(lines(row, FEATURES));
    single.stream()
        .filter(row::hasValue)
        .forEach(
            column ->
                features.add(
                    Map.entry(
                        column.substring(AttributeNames.FEATURE.length()), row.text(column))));
    for (Map.Entry<String, String> feature : features) {
      Optional<String> code = names.find(feature.getKey()).map(Attribute::code);
      if (code.isEmpty()) {
        row.unplaced(
            "These features were ignored, since the store has no attribute with such a code or label",
            FEATURES,
            StringUtils.defaultIfEmpty(feature.getKey(), "(no name)"));
      } else if (feature.getValue().contains("|")
          && attributes.find(code.get()).filter(Attribute::varies).isPresent()) {
        String cause = "is a dropdown, and holds only one";
        notes
            .unplaced()
            .put(
                code.get(),
                new Refused(
                    feature.getValue(),
                    RowFault.quote(feature.getValue())
                        + " is a list of values, and the attribute "
                        + cause
                        + "."));
        // A configurable's row lists what its variants have. Its group warns if they do not.
        if (!grouped || !row.text(ProductColumns.TYPE).equalsIgnoreCase("configurable")) {
          row.unplaced(
              "These lists of values were ignored, since the attribute " + code.get() + " " + cause,
              code.get(),
              feature.getValue());
        }
      } else if (!values.containsKey(code.get())) {
        try {
          attributes.put(row, code.get(), feature.getValue(), values, newOptions);
          notes.optional().add(code.get());
        } catch (RowFault fault) {
          notes.unplaced().put(code.get(), new Refused(feature.getValue(), Causes.of(fault)));
          row.unplaced(
              "These values were ignored, since the attribute "
                  + code.get()
                  + (attributes.find(code.get()).filter(Attribute::choice).isPresent()
                      ? " has no such options (createMissingOptions adds them)"
                      : " cannot hold them"),
              code.get(),
              feature.getValue());
        }
      }
    }
  }

  /** A shop's own attribute with the column's name keeps the column. */
  private List<Map.Entry<String, String>> lines(Cells row, String column) {
    return !row.hasValue(column) || attributes.find(column).isPresent()
        ? List.of()
        : row.text(column)
            .lines()
            .filter(line -> !line.isBlank())
            .map(line -> line.contains("=") ? line : "=" + line)
            .map(
                line ->
                    Map.entry(
                        Names.trim(StringUtils.substringBefore(line, '=')),
                        Names.trim(StringUtils.substringAfter(line, '='))))
            .filter(pair -> !pair.getValue().isEmpty())
            .toList();
  }
}
