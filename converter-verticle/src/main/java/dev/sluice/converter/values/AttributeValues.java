package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a cell as the value of an attribute, and gives it in the spelling that the store keeps. */
public final class AttributeValues {
  private static final int VARCHAR = 255;

  /** Within one label, a comma has a space or a digit after it. */
  private static final Pattern BETWEEN_WORDS = Pattern.compile(",\\p{L}");

  private static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final Map<String, Names<Attribute.Option>> options = new ConcurrentHashMap<>();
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
      for (String label : attribute.multiple() ? labels(attribute, text) : List.of(text)) {
        find(attribute, label)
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
    LocalDateTime time = row.date(column, text);
    return DATE_TIME.format(
        !text.contains(":")
            ? time
            : time.atZone(Dates.offset(text).map(ZoneId.class::cast).orElseGet(zone))
                .withZoneSameInstant(ZoneOffset.UTC)
                .toLocalDateTime());
  }

  public RowFault unknown(Attribute attribute, String column, String label, String remedy) {
    return RowFault.value(
        column, label, "is not an option." + names(attribute).hint(label) + remedy);
  }

  public static String within255(String column, String text) {
    int length = text.codePointCount(0, text.length());
    if (length > VARCHAR) {
      throw RowFault.value(
          column,
          text,
          "has " + length + " characters, and the store keeps " + VARCHAR + ". Shorten it.");
    }
    return text;
  }

  /**
   * A shop's own labels are never taken for ids. Magento's fixed lists may go by either, or by
   * their English labels.
   */
  private Optional<Attribute.Option> find(Attribute attribute, String label) {
    Optional<Attribute.Option> named = names(attribute).find(label);
    return named.isPresent() || attribute.userDefined()
        ? named
        : withValue(attribute, label)
            .or(
                () ->
                    EnglishLabels.value(attribute.code(), label)
                        .flatMap(value -> withValue(attribute, value)));
  }

  private static Optional<Attribute.Option> withValue(Attribute attribute, String value) {
    return attribute.options().stream()
        .filter(option -> option.value().equalsIgnoreCase(value))
        .findFirst();
  }

  /**
   * Magento parts the values with a bar. People use the list separator, which a label may hold too.
   */
  private List<String> labels(Attribute attribute, String text) {
    if (find(attribute, text).isPresent()) {
      return List.of(text);
    }
    Optional<List<String>> enclosed = Pairs.enclosed(text);
    if (enclosed.isPresent()) {
      return enclosed.get().stream().map(Names::trim).filter(label -> !label.isEmpty()).toList();
    }
    return rejoined(attribute, Lists.split(text, "|")).stream()
        .flatMap(
            part -> {
              List<String> pieces = Lists.split(part, separator);
              boolean list =
                  find(attribute, part).isEmpty()
                      && !text.contains("|")
                      && pieces.stream()
                          .anyMatch(
                              piece ->
                                  !separator.equals(",")
                                      || find(attribute, piece).isPresent()
                                      || BETWEEN_WORDS.matcher(part).find());
              return list ? pieces.stream() : Stream.of(part);
            })
        .toList();
  }

  /** Puts together again the pieces of a label that holds a bar itself. */
  private List<String> rejoined(Attribute attribute, List<String> pieces) {
    if (attribute.options().stream().noneMatch(option -> option.label().contains("|"))) {
      return pieces;
    }
    List<String> labels = new ArrayList<>();
    for (int start = 0; start < pieces.size(); ) {
      int end = pieces.size();
      while (end > start + 1
          && find(attribute, String.join("|", pieces.subList(start, end))).isEmpty()) {
        end--;
      }
      labels.add(String.join("|", pieces.subList(start, end)));
      start = end;
    }
    return labels;
  }

  private Names<Attribute.Option> names(Attribute attribute) {
    return options.computeIfAbsent(
        attribute.code(), code -> Names.of(attribute.options(), Attribute.Option::label));
  }
}
