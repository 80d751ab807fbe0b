package dev.sluice.converter.values;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an attribute's options by the labels in a cell. */
public final class OptionLabels {
  /** Within one label, a comma has a space or a digit after it. */
  private static final Pattern BETWEEN_WORDS = Pattern.compile(",\\p{L}");

  private final Attribute attribute;
  private final String separator;
  private final Names<Attribute.Option> names;

  public OptionLabels(Attribute attribute, String separator) {
    this.attribute = attribute;
    this.separator = separator;
    this.names = Names.of(attribute.options(), Attribute.Option::label);
  }

  /**
   * A shop's own labels are never taken for ids. Magento's fixed lists may go by either, or by
   * their English labels.
   */
  public Optional<Attribute.Option> find(String label) {
    Optional<Attribute.Option> named = names.find(label);
    return named.isPresent() || attribute.userDefined()
        ? named
        : withValue(label)
            .or(() -> EnglishLabels.value(attribute.code(), label).flatMap(this::withValue));
  }

  String hint(String label) {
    return names.hint(label);
  }

  private Optional<Attribute.Option> withValue(String value) {
    return attribute.options().stream()
        .filter(option -> option.value().equalsIgnoreCase(value))
        .findFirst();
  }

  /**
   * Magento parts the values with a bar. People use the list separator, which a label may hold too.
   */
  public List<String> split(String text) {
    if (!attribute.multiple() || find(text).isPresent()) {
      return List.of(text);
    }
    Optional<List<String>> enclosed = Pairs.enclosed(text);
    if (enclosed.isPresent()) {
      return enclosed.get().stream().map(Names::trim).filter(label -> !label.isEmpty()).toList();
    }
    return rejoined(Lists.split(text, "|")).stream()
        .flatMap(
            part -> {
              List<String> pieces = Lists.split(part, separator);
              boolean list =
                  find(part).isEmpty()
                      && !text.contains("|")
                      && pieces.stream()
                          .anyMatch(
                              piece ->
                                  !separator.equals(",")
                                      || find(piece).isPresent()
                                      || BETWEEN_WORDS.matcher(part).find());
              return list ? pieces.stream() : Stream.of(part);
            })
        .toList();
  }

  /** The cell that splits into some labels. */
  public String join(List<String> labels) {
    String plain = String.join("|", labels);
    return !attribute.multiple() || split(plain).equals(labels)
        ? plain
        : labels.stream()
            .map(label -> '"' + label.replace("\"", "\"\"") + '"')
            .collect(joining("|"));
  }

  /** Puts together again the pieces of a label that holds a bar itself. */
  private List<String> rejoined(List<String> pieces) {
    if (attribute.options().stream().noneMatch(option -> option.label().contains("|"))) {
      return pieces;
    }
    List<String> labels = new ArrayList<>();
    for (int start = 0; start < pieces.size(); ) {
      int end = pieces.size();
      while (end > start + 1 && find(String.join("|", pieces.subList(start, end))).isEmpty()) {
        end--;
      }
      labels.add(String.join("|", pieces.subList(start, end)));
      start = end;
    }
    return labels;
  }
}
