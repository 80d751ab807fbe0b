package dev.sluice.shared.applying;

import dev.sluice.shared.staging.ImportRef;
import java.util.Set;

/**
 * Asks how the import's rows for some units stand.
 *
 * @param unchecked whether items count as due that no check has seen
 */
public record SiblingsWanted(ImportRef ref, Set<String> units, boolean unchecked) {
  public SiblingsWanted(ImportRef ref, Set<String> units) {
    this(ref, units, false);
  }
}
