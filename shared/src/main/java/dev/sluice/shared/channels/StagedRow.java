package dev.sluice.shared.channels;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.shared.applying.RowStatus;
import org.jspecify.annotations.Nullable;

/**
 * A row as the ledger keeps it.
 *
 * @param unit rows with the same unit are applied together
 * @param cells the row as it came, as a JSON array
 * @param exact the places of its exact cells, parted by commas; null for none
 * @param item what the row says, as JSON; null if it already has its outcome
 * @param family the unit of the configurable whose group it is in
 * @param share what it brings to that group, as JSON
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record StagedRow(
    int line,
    String key,
    String unit,
    String cells,
    @Nullable String exact,
    @Nullable String item,
    RowStatus status,
    @Nullable String errorCode,
    @Nullable String message,
    @Nullable String family,
    @Nullable String share) {
  public StagedRow(
      int line,
      String key,
      String unit,
      String cells,
      @Nullable String exact,
      @Nullable String item,
      RowStatus status,
      @Nullable String errorCode,
      @Nullable String message) {
    this(line, key, unit, cells, exact, item, status, errorCode, message, null, null);
  }
}
