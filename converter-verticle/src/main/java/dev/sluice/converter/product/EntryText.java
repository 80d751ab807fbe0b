package dev.sluice.converter.product;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Pairs;
import dev.sluice.converter.values.Prices;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.Strings;

/** One entry of a list cell: reads its pairs into the fields that the store's API has for them. */
final class EntryText {
  private final Cells row;
  private final String column;
  private final Prices prices;
  private final Map<String, String> pairs;
  private Map<String, Object> fields = new LinkedHashMap<>();

  private EntryText(Cells row, String column, Map<String, String> pairs, Prices prices) {
    this.prices = prices;
    this.row = row;
    this.column = column;
    this.pairs = pairs;
  }

  static List<EntryText> all(
      Cells row, String column, List<String> separators, Set<String> keys, Prices prices) {
    List<Map<String, String>> records =
        Pairs.records(column, row.text(column), separators, keys::contains);
    records.stream()
        .flatMap(pairs -> pairs.keySet().stream())
        .filter(key -> !keys.contains(key))
        .distinct()
        .forEach(
            key ->
                row.warn("In " + column + ", \"" + key + "\" is not supported, and was ignored."));
    return records.stream().map(pairs -> new EntryText(row, column, pairs, prices)).toList();
  }

  String column() {
    return column;
  }

  /** The value of the first of some keys that has one. */
  Optional<String> find(String... keys) {
    return Arrays.stream(keys)
        .map(key -> pairs.getOrDefault(key, ""))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  String required(String... keys) {
    return AttributeValues.within255(
        column,
        find(keys)
            .orElseThrow(
                () ->
                    new RowFault(
                        RowFault.Code.BAD_VALUE, column, "an entry has no " + keys[0] + ".")));
  }

  String oneOf(String value, String kind, String... known) {
    return Names.of(List.of(known), name -> name).require(column, value, kind);
  }

  void put(String field, Object value) {
    fields.put(field, value);
  }

  void text(String field, String... keys) {
    find(keys).ifPresent(value -> put(field, value));
  }

  void flag(String field, String... keys) {
    find(keys).ifPresent(value -> put(field, YesNo.read(column, value)));
  }

  void number(String field, Amounts kind, String... keys) {
    find(keys).ifPresent(value -> put(field, kind.read(row, column, value)));
  }

  /** Reads the key price. Returns whether it ends in a percent sign. */
  boolean price(Amounts kind) {
    Optional<String> text = find("price");
    text.ifPresent(
        price ->
            put("price", prices.read(kind, row, column, Strings.CS.removeEnd(price, "%").strip())));
    return text.filter(price -> price.endsWith("%")).isPresent();
  }

  /** The fields read since the last call. */
  Map<String, Object> take() {
    Map<String, Object> taken = fields;
    fields = new LinkedHashMap<>();
    return taken;
  }
}
