package dev.sluice.shared.applying;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Channel;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.staging.ImportRef;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rows of an import that give a thing another key. The item of such a row has the unit of its
 * other key in the field {@link #OTHER_UNIT}, and its batch holds both units.
 *
 * @param marks by unit
 */
public record Renames(List<Row> rows, Map<String, Map<String, String>> marks) {
  public static final String OTHER_UNIT = "otherUnit";

  public static final Channel<Wanted, Renames> CHANNEL =
      new Channel<>("renames", Wanted.class, Renames.class);

  /**
   * One row, whatever its status.
   *
   * @param dropped whether it has failed or was skipped
   */
  public record Row(int line, String unit, boolean dropped, String item) {}

  /**
   * Asks for all rows, or those that lead from some units or to some, and for some units' marks.
   */
  public record Wanted(
      ImportRef ref, boolean all, Set<String> from, Set<String> to, Set<String> marked) {}

  /** The units that an item holds besides its own. That of an undo has them among its changes. */
  public static List<String> otherUnits(String item) {
    return item.contains('"' + OTHER_UNIT + "\":")
        ? Wire.fromJson(item, JsonNode.class).findValuesAsText(OTHER_UNIT)
        : List.of();
  }
}
