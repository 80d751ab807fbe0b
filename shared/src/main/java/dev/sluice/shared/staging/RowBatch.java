package dev.sluice.shared.staging;

import java.util.List;

/** Rows on their way to a converter. They are numbered on from {@code first}. */
public record RowBatch(StagingJob job, List<String> header, int first, List<SourceRow> rows) {}
