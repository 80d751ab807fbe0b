package dev.sluice.shared.schema;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/**
 * An attribute, as the store describes it.
 *
 * @param input Magento's frontend input: text, select, multiselect, boolean, price, date and so on
 * @param backend its backend type: static, varchar, text, int, decimal or datetime
 * @param appliesTo product types; empty for all
 * @param viewLabels what store views call it
 */
public record Attribute(
    int id,
    String code,
    String label,
    String input,
    String backend,
    Scope scope,
    boolean userDefined,
    List<String> appliesTo,
    List<Option> options,
    List<String> viewLabels) {
  public Attribute {
    viewLabels = requireNonNullElse(viewLabels, List.of());
  }

  public Attribute(
      int id,
      String code,
      String label,
      String input,
      String backend,
      Scope scope,
      boolean userDefined,
      List<String> appliesTo,
      List<Option> options) {
    this(id, code, label, input, backend, scope, userDefined, appliesTo, options, List.of());
  }

  /** How far one value reaches. */
  public enum Scope {
    GLOBAL,
    WEBSITE,
    STORE
  }

  /** A choice of a select or multiselect. */
  public record Option(String value, String label) {}

  public boolean multiple() {
    return input.equals("multiselect");
  }

  public boolean choice() {
    return multiple() || input.equals("select");
  }

  /** Whether a configurable's variants can differ by it. */
  public boolean varies() {
    return input.equals("select") && scope == Scope.GLOBAL;
  }

  /** Whether its value can be a code that finds a product. */
  public boolean identifies() {
    return input.equals("text") && !backend.equals("static") && !backend.equals("decimal");
  }

  public boolean appliesTo(String type) {
    return appliesTo.isEmpty() || appliesTo.contains(type);
  }

  /** One spelling for each stored value, so that equal values are equal texts. */
  public String canonical(String value) {
    if (value.isEmpty()) {
      return value;
    }
    if (multiple()) {
      return Arrays.stream(value.split(",", -1))
          .filter(id -> !id.isEmpty())
          .distinct()
          .sorted()
          .collect(joining(","));
    }
    if (backend.equals("decimal")) {
      return Decimals.plain(new BigDecimal(value));
    }
    if (input.equals("date")) {
      return StringUtils.left(value, "yyyy-MM-dd".length());
    }
    // A spreadsheet or an editor changes line ends at will, and a shop shows them all alike.
    return value.indexOf('\r') < 0 ? value : value.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The stored value as a user would write it. */
  public String display(String value) {
    if (value.isEmpty() || options.isEmpty()) {
      return value;
    }
    return Arrays.stream(multiple() ? value.split(",", -1) : new String[] {value})
        .map(
            id ->
                options.stream()
                    .filter(option -> option.value().equals(id))
                    .findFirst()
                    .map(Option::label)
                    .orElse(id))
        .sorted()
        .collect(joining("|"));
  }
}
