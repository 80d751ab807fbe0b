package dev.sluice.shared.staging;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column's distinct values, the most frequent first, and what the store has for that column. */
public record ColumnValues(List<Item> items, List<String> choices, boolean truncated) {
  /**
   * One value.
   *
   * @param known whether an import finds it in the store
   * @param suggestion if not, the choice that it likely means
   */
  @JsonInclude(JsonInclude.Include.ALWAYS)
  public record Item(String value, int count, boolean known, @Nullable String suggestion) {}
}
