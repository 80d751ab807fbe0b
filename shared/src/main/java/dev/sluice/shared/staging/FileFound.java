package dev.sluice.shared.staging;

/**
 * A file of an import folder that is about to be read.
 *
 * @param name as the import spells it
 * @param path from the folder on, with links resolved
 */
public record FileFound(ImportRef ref, String name, String path) {}
