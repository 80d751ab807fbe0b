package dev.sluice.exchange.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ids of a configurable's variants, and the attributes that they differ by. */
public record Variation(List<Integer> variants, List<Axis> axes) {

  /** An attribute that variants differ by, and how the product's page shows it. */
  public record Axis(int attributeId, @Nullable String label, int position) {}
}
