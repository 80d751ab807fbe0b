package dev.sluice.shared.stores;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** What a check of a store found. */
public record Diagnosis(String store, List<Finding> findings) {
  /** A fault keeps imports from working. With a warning they work, but less well. */
  public enum Level {
    OK,
    WARNING,
    FAULT;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One check. The message of a fault or a warning says how to mend it. */
  public record Finding(String check, Level level, String message) {}
}
