package dev.sluice.shared.applying;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sluice.shared.bus.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One value that a row changes, in a user's words. Null is no value. */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record Change(String field, @Nullable String from, @Nullable String to) {
  /** A row's changes travel and are stored as JSON, which most of their way need not read. */
  public static String write(List<Change> changes) {
    return Wire.toJson(changes);
  }

  public static List<Change> read(@Nullable String json) {
    return json == null ? List.of() : List.of(Wire.fromJson(json, Change[].class));
  }

  /** Takes empty text for no value. */
  public static Change of(String field, String from, String to) {
    return new Change(field, from.isEmpty() ? null : from, to.isEmpty() ? null : to);
  }
}
