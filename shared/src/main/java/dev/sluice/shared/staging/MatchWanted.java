package dev.sluice.shared.staging;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.shared.request.ImportOptions;
import java.util.List;

/** Asks which products have some values of an attribute. */
public record MatchWanted(ImportRef ref, ImportOptions options, List<Sought> rows) {
  /** A row's value, and its SKU. Either may be empty. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Sought(String value, String sku) {}
}
