package dev.sluice.shared.staging;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of an import type, as people see it.
 *
 * @param options the values that it takes; null unless it is of a kind with options
 * @param aliases other columns that fill the same
 * @param viewLabels what store views call its attribute
 */
public record Target(
    String code,
    String label,
    String group,
    Kind kind,
    @Nullable List<String> options,
    List<String> aliases,
    @JsonProperty("view_labels") List<String> viewLabels) {
  /** What its cells hold. */
  public enum Kind {
    TEXT,
    NUMBER,
    DATE,
    BOOLEAN,
    OPTION,
    OPTIONS,
    CATEGORY,
    IMAGE;

    @JsonValue
    String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Its code, and then its aliases. */
  public List<String> codes() {
    return Stream.concat(Stream.of(code), aliases.stream()).toList();
  }
}
