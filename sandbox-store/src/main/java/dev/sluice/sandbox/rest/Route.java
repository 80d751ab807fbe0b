package dev.sluice.sandbox.rest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A route below {@code V1/}.
 *
 * @param pattern the path's segments, where {@code :name} is a variable
 * @param resource the right that a caller needs, or empty for none
 * @param topic the queue topic of this route's bulk operations
 * @param service the PHP method that a finished bulk operation names
 */
public record Route(
    String method,
    List<String> pattern,
    String resource,
    String topic,
    String service,
    Shape shape,
    Function<Request, Object> action) {

  public List<String> variables() {
    return pattern.stream().filter(Route::isVariable).map(part -> part.substring(1)).toList();
  }

  Optional<Map<String, String>> match(List<String> path) {
    if (path.size() != pattern.size()) {
      return Optional.empty();
    }
    var values = new HashMap<String, String>();
    for (int i = 0; i < path.size(); i++) {
      if (isVariable(pattern.get(i))) {
        values.put(pattern.get(i).substring(1), path.get(i));
      } else if (!pattern.get(i).equals(path.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  /** The Bulk API spells the variable {@code :sku} as the word {@code bySku}. */
  List<String> bulkPath() {
    return pattern.stream()
        .map(
            part ->
                isVariable(part)
                    ? "by" + Character.toUpperCase(part.charAt(1)) + part.substring(2)
                    : part)
        .toList();
  }

  private static boolean isVariable(String part) {
    return part.startsWith(":");
  }
}
