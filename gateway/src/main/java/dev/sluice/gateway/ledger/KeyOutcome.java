package dev.sluice.gateway.ledger;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What became of one key of a change set. */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record KeyOutcome(String key, Status status, @Nullable String message) {
  /** Of a key's rows, the one whose status stands last here speaks for all. */
  public enum Status {
    PENDING,
    NOT_FOUND,
    UNKNOWN,
    SKIPPED,
    UNCHANGED,
    COMPLETED,
    FAILED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
