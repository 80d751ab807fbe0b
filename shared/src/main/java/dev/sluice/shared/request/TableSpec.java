package dev.sluice.shared.request;

import dev.sluice.shared.fault.RowFault;
import org.jspecify.annotations.Nullable;

/**
 * A table that the rule lookup swaps values by.
 *
 * @param source a stored source's uuid, a path in the import folder, or a URL
 * @param from the column of the values to swap; null for the first
 * @param to the column of what they become; null for the second
 * @param name what messages call it; null for its source
 */
public record TableSpec(
    String source, @Nullable String from, @Nullable String to, @Nullable String name) {
  public static final String RULE = "lookup";

  /** For messages: a URL may hold a login or a key. */
  public String shown() {
    return RowFault.quote(
        name != null ? name : source.replaceFirst("//[^?/]*@", "//").replaceFirst("\\?.*", ""));
  }
}
