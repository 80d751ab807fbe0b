package dev.sluice.gateway.running;

import dev.sluice.gateway.ledger.Imports;
import java.time.Duration;

/**
 * How many rows an import's next batch takes: many while they are quick, and few while they are
 * slow.
 */
final class BatchSize {
  /** What the list routes take best in one call. */
  private static final int LIGHT = 500;

  private static final int LEAST = 25;
  private static final int MOST = 500;

  /** Long enough to keep the store busy, and short enough to share nodes and show progress. */
  private static final Duration AIM = Duration.ofSeconds(8);

  private int rows = 50;

  /** Light rows go several calls to a batch, as long as enough batches remain for every node. */
  synchronized int rows(Imports.Progress progress) {
    return progress.light()
        ? LIGHT
            * Math.min(
                4,
                Math.max(progress.pending() > LIGHT * 4 ? 2 : 1, progress.pending() / (LIGHT * 64)))
        : rows;
  }

  synchronized void took(int count, Duration time) {
    if (count >= LEAST) {
      rows =
          (int)
              Math.max(
                  LEAST,
                  Math.min(
                      Math.min(MOST, rows * 4L),
                      count * AIM.toMillis() / Math.max(1, time.toMillis())));
    }
  }
}
