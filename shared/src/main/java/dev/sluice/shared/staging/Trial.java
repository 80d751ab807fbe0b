package dev.sluice.shared.staging;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Some rows after a request's mapping and rules.
 *
 * @param type null if the columns do not tell it
 * @param targets the columns that the type takes in this store
 * @param problem what would stop the import
 */
public record Trial(
    @Nullable String type,
    List<String> columns,
    List<Tried> rows,
    List<String> targets,
    @Nullable String problem,
    Set<String> warnings,
    Map<String, Evidence> evidence) {

  /** One row, with why it would fail or be skipped. */
  public record Tried(
      int line,
      List<String> cells,
      @Nullable String error,
      @Nullable String column,
      @Nullable String skipped) {}
}
