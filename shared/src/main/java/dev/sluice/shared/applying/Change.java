package dev.sluice.shared.applying;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** One value that a row changes, in a user's words. Null is no value. */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record Change(String field, @Nullable String from, @Nullable String to) {
  /** Takes empty text for no value. */
  public static Change of(String field, String from, String to) { return new Change(field, from.isEmpty() ? null : from, to.isEmpty() ? null : to); }
}
