package dev.sluice.shared.staging;

import java.util.List;

/**
 * The end of a source that was read whole.
 *
 * @param archive whether it was a zip, which may hold the images too
 */
public record Parsed(int rows, boolean archive, List<String> warnings) {}
