package dev.sluice.shared.staging;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For each row that was asked about, in their order, what the store has. */
public record Matches(List<Match> rows) {
  /**
   * What one row finds.
   *
   * @param skus those of the first few products that have its value
   * @param held if none has, and a product has the row's SKU: that product's own value
   * @param claimant if none has: the SKU of another row, which is to be created with the value
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Match(List<String> skus, @Nullable String held, @Nullable String claimant) {}
}
