package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One condition of a search, judged as MySQL would. */
final class Filter {
  private final String field;
  private final String value;
  private final String condition;
  private final Set<String> choices;
  private final Predicate<@Nullable Object> test;

  Filter(String field, String value, String condition) {
    this.field = field;
    this.value = value;
    this.condition = condition;
    Stream<String> given =
        condition.endsWith("in") ? Arrays.stream(value.split(",", -1)) : Stream.of(value);
    choices = given.map(Columns::key).collect(Collectors.toCollection(TreeSet::new));
    Predicate<Object> present = predicate();
    test = actual -> actual == null ? condition.equals("null") : present.test(actual);
  }

  String field() {
    return field;
  }

  boolean isExact() {
    return condition.equals("eq") || condition.equals("in");
  }

  Set<String> choices() {
    return choices;
  }

  boolean accepts(@Nullable Object actual) {
    return actual instanceof Collection<?> several
        ? several.stream().anyMatch(test)
        : test.test(actual);
  }

  JsonObject json() {
    return JsonObject.of("field", field, "value", value, "condition_type", condition);
  }

  static int compare(Object left, Object right) {
    if (left instanceof Number number) {
      return Double.compare(number.doubleValue(), numeric(right));
    }
    return Columns.key(left.toString()).compareTo(Columns.key(right.toString()));
  }

  private Predicate<Object> predicate() {
    return switch (condition) {
      case "neq", "nin" -> Predicate.not(this::isChosen);
      case "like" -> like();
      case "nlike" -> like().negate();
      case "gt" -> actual -> compare(actual, value) > 0;
      case "gteq", "from" -> actual -> compare(actual, value) >= 0;
      case "lt" -> actual -> compare(actual, value) < 0;
      case "lteq", "to" -> actual -> compare(actual, value) <= 0;
      case "finset" -> actual -> List.of(actual.toString().split(",")).contains(value);
      case "null" -> actual -> false;
      case "notnull" -> actual -> true;
      default -> this::isChosen;
    };
  }

  private boolean isChosen(Object actual) {
    if (actual instanceof BigDecimal) {
      return choices.stream().anyMatch(choice -> compare(actual, choice) == 0);
    }
    return choices.contains(
        actual instanceof Boolean flag ? (flag ? "1" : "0") : Columns.key(actual.toString()));
  }

  private Predicate<Object> like() {
    var regex = new StringBuilder();
    boolean escaped = false;
    for (int letter : Columns.folded(value).codePoints().toArray()) {
      if (!escaped && (letter == '%' || letter == '_')) {
        regex.append(letter == '%' ? ".*" : ".");
      } else if (escaped || letter != '\\') {
        regex.append("\\x{").append(Integer.toHexString(letter)).append('}');
      }
      escaped = !escaped && letter == '\\';
    }
    var pattern = Pattern.compile(regex.toString(), Pattern.DOTALL);
    return actual -> pattern.matcher(Columns.folded(actual.toString())).matches();
  }

  private static double numeric(Object value) {
    try {
      return value instanceof Number number
          ? number.doubleValue()
          : Double.parseDouble(value.toString());
    } catch (NumberFormatException e) {
      return 0;
    }
  }
}
