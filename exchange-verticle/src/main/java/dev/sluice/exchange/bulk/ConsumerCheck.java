package dev.sluice.exchange.bulk;

import dev.sluice.exchange.client.StoreClient;
import dev.sluice.shared.bus.Threads;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, once an import, whether a consumer works on the store's queue. No write is queued
 * before that is known, since a queued write cannot be taken back.
 */
public final class ConsumerCheck {
  public static final String NO_CONSUMER =
      "No queue consumer takes the store's bulk operations. Start one on the store: bin/magento queue:consumers:start async.operations.all";

  private @Nullable Boolean runs;

  synchronized boolean runs(StoreClient client) {
    if (runs == null) {
      runs = probe(client);
      if (!runs) {
        client.warn(NO_CONSUMER + ". This import used plain REST calls instead.");
      }
    }
    return runs;
  }

  /** Sends an operation that only reads, and sees whether the queue moves. */
  public static boolean probe(StoreClient client) {
    Instant deadline = Instant.now().plus(client.settings().queueWait());
    Optional<Probe> probe = Probe.send(client);
    int finished = -1;
    for (long pause = 25;
        probe.isPresent() && Instant.now().isBefore(deadline);
        pause = Math.min(1000, pause * 2)) {
      Threads.pause(Duration.ofMillis(pause));
      if (probe.get().ran()) {
        return true;
      }
      if (pause >= 400 && finished < 0) {
        // A quick consumer can finish an operation before it is recorded, and it then reads open
        // for ever.
        finished = Probe.finished(client);
        probe = Probe.send(client);
      }
    }
    return probe.isPresent() && finished >= 0 && Probe.finished(client) > finished;
  }
}
