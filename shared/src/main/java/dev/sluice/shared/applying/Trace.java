package dev.sluice.shared.applying;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to tell later whether a changed value has moved, and to put it back. The ledger
 * stores it, so its names must stay.
 *
 * @param tie names the values that are compared and put back together
 * @param before their state before the change, as a text that is the same whenever they are
 * @param undo items that put them back; none if that cannot be done
 * @param basis for a new price, the one that customers paid until then
 */
public record Trace(
    String tie, String before, String after, List<JsonNode> undo, @Nullable String basis) {

  public static Trace of(String tie, String before, String after, Object... undo) {
    return new Trace(
        tie,
        before,
        after,
        Arrays.stream(undo)
            .<JsonNode>map(
                item -> item instanceof JsonNode json ? json : Wire.JSON.valueToTree(item))
            .toList(),
        null);
  }

  /** For a value that the store may work out by itself, or that belongs to something new. */
  public static Trace loose(Object... undo) {
    return of("", "", "", undo);
  }

  public Trace against(@Nullable String price) {
    return new Trace(tie, before, after, undo, price);
  }
}
