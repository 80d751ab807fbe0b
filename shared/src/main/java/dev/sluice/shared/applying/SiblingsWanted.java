package dev.sluice.shared.applying;

import dev.sluice.shared.staging.ImportRef;
import java.util.Set;

/** Asks how the import's rows for some units stand. */
public record SiblingsWanted(ImportRef ref, Set<String> units) {}
