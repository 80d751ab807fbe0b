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
 * @param offer those of them that people are offered
 * @param problem what would stop the import
 */
public record Trial(
    @Nullable String type,
    List<String> columns,
    List<Tried> rows,
    List<String> targets,
    Offer offer,
    @Nullable String problem,
    Set<String> warnings,
    Map<String, Evidence> evidence) {

  /**
   * What a user can choose from.
   *
   * @param type the one that they are of; products where the columns do not tell it
   * @param matchBy the shop's own attributes that can find a product
   * @param varyBy those that its variants can differ by
   */
  public record Offer(
      String type, List<Target> targets, List<String> matchBy, List<String> varyBy) {}

  /** One row, with why it would fail or be skipped. */
  public record Tried(
      int line,
      List<String> cells,
      @Nullable String error,
      @Nullable String column,
      @Nullable String skipped) {}
}
