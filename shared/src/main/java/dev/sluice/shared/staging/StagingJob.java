package dev.sluice.shared.staging;

import dev.sluice.shared.request.ImportRequest;
import java.util.Map;

/**
 * One attempt to stage a source.
 *
 * @param conventions how each column's numbers and dates read, as an earlier attempt found
 */
public record StagingJob(
    ImportRef ref, int attempt, ImportRequest request, Map<String, Convention> conventions) {}
