package dev.sluice.shared.applying;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What became of a row. One that is still pending goes on to the next pass. */
public record Outcome(int row, RowStatus status, @Nullable String errorCode, @Nullable String message, List<Change> changes) {}
