package dev.sluice.shared.extension;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a form for a rule shows.
 *
 * @param help a sentence or two on what the rule does
 */
public record RuleDescription(String label, String help, List<Parameter> parameters) {
  /** What a parameter takes. */
  public enum Kind {
    TEXT,
    NUMBER,
    FLAG,
    /** The name of a column. */
    COLUMN,
    /** A list of such names. */
    COLUMNS,
    TEXTS,
    /** An object whose values are texts. */
    MAP,
    /** One of its choices. */
    CHOICE,
    /** The name of a stored source. */
    TABLE,
    JSON;

    /** An optional parameter of this kind. */
    public Parameter named(String name, String label) {
      return new Parameter(name, label, this, false, null, null);
    }

    @JsonValue
    String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One key of a rule's {@code parameters}. */
  public record Parameter(
      String name,
      String label,
      Kind kind,
      boolean required,
      @Nullable String example,
      @Nullable List<String> choices) {
    public Parameter needed() {
      return new Parameter(name, label, kind, true, example, choices);
    }

    public Parameter suchAs(String value) {
      return new Parameter(name, label, kind, required, value, choices);
    }

    public Parameter oneOf(String... values) {
      return new Parameter(name, label, kind, required, example, List.of(values));
    }
  }

  public RuleDescription(String label, String help, Parameter... parameters) {
    this(label, help, List.of(parameters));
  }
}
