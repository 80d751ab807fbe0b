package dev.sluice.shared.staging;

import java.util.List;

/**
 * Asks for the distinct values of a column, after mapping and rules. Each asking has an id of its
 * own.
 */
public record ValuesWanted(String id, StagingJob job, String column) {
  /** Some of the source's rows. */
  public record Rows(ValuesWanted wanted, List<String> header, List<SourceRow> rows) {}

  /** What all of them hold. */
  public record Counted(ValuesWanted wanted, List<String> header, ValueCounts counts) {}
}
