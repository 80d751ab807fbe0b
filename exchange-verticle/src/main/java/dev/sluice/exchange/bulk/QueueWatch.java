package dev.sluice.exchange.bulk;

import dev.sluice.exchange.client.StoreClient;
import dev.sluice.shared.bus.Threads;
import java.time.Duration;
import java.time.Instant;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Waits for open operations. An open one may be waiting its turn, may have no consumer, or may be
 * lost: taken by a consumer that died, or finished before the store had recorded it. A probe tells
 * which. Only lost ones are given up, since the others could still overwrite a later write.
 */
final class QueueWatch {

  private final StoreClient client;
  private final Duration wait;
  private Instant lastMove = Instant.now();
  private Instant nextProbe = Instant.MIN;
  private @Nullable Probe probe;
  private @Nullable Instant passedAt;
  private int finished = -1;

  QueueWatch(StoreClient client) {
    this.client = client;
    this.wait = client.settings().queueWait();
  }

  /** Returns when the count of open operations is 0, or those still open are lost. */
  void awaitClosed(IntSupplier open) {
    long pause = 20;
    for (int before = Integer.MAX_VALUE; ; pause = Math.min(1500, pause * 2)) {
      Threads.pause(Duration.ofMillis(pause));
      int now = open.getAsInt();
      if (now == 0) {
        return;
      }
      if (now < before) {
        before = now;
        lastMove = Instant.now();
      } else if (since(lastMove, 1) && lost()) {
        return;
      }
    }
  }

  private boolean lost() {
    if (passedAt != null) {
      // Another consumer may still be at work on an operation that it took before the probe.
      return since(passedAt, 3) && since(lastMove, 3);
    }
    if (probe != null && probe.ran()) {
      passedAt = Instant.now();
      return false;
    }
    int finishedNow = Probe.finished(client);
    if (finishedNow == finished) {
      client.waiting(ConsumerCheck.NO_CONSUMER);
    }
    if (Instant.now().isAfter(nextProbe)) {
      // A probe can be lost like any other operation.
      probe = Probe.send(client).orElse(null);
      nextProbe = Instant.now().plus(wait.multipliedBy(12));
    }
    finished = finishedNow;
    Threads.pause(wait.dividedBy(5));
    return false;
  }

  private boolean since(Instant then, int waits) {
    return Instant.now().isAfter(then.plus(wait.multipliedBy(waits)));
  }
}
