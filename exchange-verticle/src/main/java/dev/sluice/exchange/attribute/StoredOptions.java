package dev.sluice.exchange.attribute;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the store holds of one attribute's options.
 *
 * @param swatchType null over REST, which tells nothing of swatches, and gives a store view's label
 *     only where it differs from the default
 * @param options in their order
 * @param files the SHA-256 of swatch images that the store has, by their paths
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record StoredOptions(
    @Nullable SwatchType swatchType, List<Option> options, Map<String, String> files) {

  /** Of an attribute that the module does not have. */
  static final StoredOptions NONE = new StoredOptions(SwatchType.NONE, List.of(), Map.of());

  /**
   * One option.
   *
   * @param id empty for one that is yet to be made
   * @param labels the store views' own, by their ids
   * @param swatches by the id of the store view, with 0 for the default: a text, a colour, or the
   *     path of an image
   */
  public record Option(
      String id, String label, Map<Integer, String> labels, Map<Integer, String> swatches) {
    /** Its id, or its label while it has none. */
    String name() {
      return id.isEmpty() ? "new " + label : id;
    }

    /** Its entry in a map by {@link #name}, which may be from before it was made. */
    <T> T in(Map<String, T> byName, T otherwise) {
      return byName.getOrDefault(id, byName.getOrDefault("new " + label, otherwise));
    }
  }

  static boolean isColour(String swatch) {
    return swatch.matches("#(\\p{XDigit}{3}){1,2}");
  }

  /** Whether a row could give a stored swatch again. An image's file may be gone. */
  public boolean canBeGiven(String swatch) {
    return swatchType == SwatchType.TEXT || isColour(swatch) || files.containsKey(swatch);
  }
}
