package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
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

  public AttributeValues(String separator) {
    this.separator = separator;
  }

  /**
   * By code, the values of those of some attributes whose cells are not blank. An unknown option
   * label fails the row.
   */
  public Map<String, String> readAll(List<Attribute> attributes, Cells row) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Attribute attribute : attributes) {
      String code = attribute.code();
      if (!row.text(code).isEmpty()) {
        values.put(
            code,
            read(
                attribute,
                row,
                code,
                row.raw(code),
                label -> {
                  throw unknown(attribute, code, label, "");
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
      case "datetime" -> DATE_TIME.format(row.date(column, text));
      case "price", "weight" -> Decimals.plain(Amounts.PRICE.read(row, column, text));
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

  /** A shop's own labels are never taken for ids. Magento's fixed lists may go by either. */
  private Optional<Attribute.Option> find(Attribute attribute, String label) {
    return names(attribute)
        .find(label)
        .or(
            () ->
                attribute.userDefined()
                    ? Optional.empty()
                    : attribute.options().stream()
                        .filter(option -> option.value().equalsIgnoreCase(label))
                        .findFirst())
        .or(
            () ->
                attribute.userDefined()
                    ? Optional.empty()
                    : YesNo.find(label).flatMap(yes -> names(attribute).find(yes ? "Yes" : "No")));
  }

  /**
   * Magento parts the values with a bar. People use the list separator, which a label may hold too.
   */
  private List<String> labels(Attribute attribute, String text) {
    if (find(attribute, text).isPresent()) {
      return List.of(text);
    }
    return Lists.split(text, "|").stream()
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

  private Names<Attribute.Option> names(Attribute attribute) {
    return options.computeIfAbsent(
        attribute.code(), code -> Names.of(attribute.options(), Attribute.Option::label));
  }
}
