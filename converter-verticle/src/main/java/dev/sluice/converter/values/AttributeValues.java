package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads a cell as the value of an attribute, and gives it in the spelling that the store keeps. */
public final class AttributeValues {
  private static final int VARCHAR = 255;

  private static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final Map<String, OptionLabels> options = new ConcurrentHashMap<>();
  private final String separator;
  private final Prices prices;
  private final Weights weights;
  private final Supplier<ZoneId> zone;

  /** Takes a time that names no offset for one in UTC, as the store keeps it. */
  public AttributeValues(ImportType.Header header) {
    this(header, () -> ZoneOffset.UTC);
  }

  public AttributeValues(ImportType.Header header, Supplier<ZoneId> zone) {
    this.separator = header.format().listSeparator();
    this.prices = new Prices(header);
    this.weights = new Weights(header);
    this.zone = zone;
  }

  /**
   * By code, the values of those of some attributes whose cells are not blank. An unknown option
   * label fails the row.
   */
  public Map<String, String> readAll(List<Attribute> attributes, Cells row) {
    return readAll(attributes, row, "");
  }

  /** The same, where a prefix stands before each code in the header. */
  public Map<String, String> readAll(List<Attribute> attributes, Cells row, String prefix) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Attribute attribute : attributes) {
      String column = prefix + attribute.code();
      if (!row.text(column).isEmpty()) {
        values.put(
            attribute.code(),
            read(
                attribute,
                row,
                column,
                row.raw(column),
                label -> {
                  throw unknown(attribute, column, label, "");
                }));
      }
    }
    return values;
  }

  /**
   * Empty for a cell that clears. Unknown option labels go to the consumer, and are left out of the
   * value.
   */
  public String read(
      Attribute attribute, Cells row, String column, String cell, Consumer<String> unknownLabels) {
    String text = Names.trim(cell);
    if (text.equals(Cells.EMPTY_VALUE)) {
      return "";
    }
    if (attribute.choice()) {
      List<String> ids = new ArrayList<>();
      OptionLabels labels = labels(attribute);
      for (String label : labels.split(text)) {
        labels
            .find(label)
            .ifPresentOrElse(option -> ids.add(option.value()), () -> unknownLabels.accept(label));
      }
      return attribute.canonical(String.join(",", ids));
    }
    return switch (attribute.input()) {
      case "boolean" -> YesNo.read(column, text) ? "1" : "0";
      case "date" -> row.date(column, text).toLocalDate().toString();
      case "datetime" -> time(row, column, text);
      case "price" -> Decimals.plain(prices.read(Amounts.PRICE, row, column, text));
      case "weight" -> Decimals.plain(weights.read(row, column, text));
      default ->
          switch (attribute.backend()) {
            case "decimal" -> Decimals.plain(Amounts.DECIMAL.read(row, column, text));
            case "int" ->
                YesNo.find(text)
                    .map(yes -> yes ? "1" : "0")
                    .orElseGet(() -> Decimals.plain(Amounts.WHOLE.read(row, column, text)));
            case "text" -> cell;
            default -> within255(column, cell);
          };
    };
  }

  /** In UTC, as the store keeps it. A day with no time stays that day. */
  public String time(Cells row, String column, String text) {
    return text.contains(":")
        ? moment(row, column, text)
        : DATE_TIME.format(row.date(column, text));
  }

  /** The same, where a bare day is its start in the zone. */
  public String moment(Cells row, String column, String text) {
    return DATE_TIME.format(
        row.date(column, text)
            .atZone(Dates.offset(text).map(ZoneId.class::cast).orElseGet(zone))
            .withZoneSameInstant(ZoneOffset.UTC));
  }

  public RowFault unknown(Attribute attribute, String column, String label, String remedy) {
    return RowFault.value(
        column, label, "is not an option." + labels(attribute).hint(label) + remedy);
  }

  public static String within255(String column, String text) {
    return within(VARCHAR, column, text);
  }

  public static String within(int longest, String column, String text) {
    int length = text.codePointCount(0, text.length());
    if (length > longest) {
      throw RowFault.value(
          column,
          text,
          "has " + length + " characters, and the store keeps " + longest + ". Shorten it.");
    }
    return text;
  }

  private OptionLabels labels(Attribute attribute) {
    return options.computeIfAbsent(
        attribute.code(), code -> new OptionLabels(attribute, separator));
  }
}
