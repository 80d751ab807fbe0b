package dev.sluice.gateway.feeds;

import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.CallLog;
import dev.sluice.shared.fault.PassingFault;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A source's calls, counted in the ledger.
 *
 * @param lease that of the run; null for a test of the connection, which does not wait long
 */
public record CountedCalls(Ledger ledger, FeedStates.@Nullable Lease lease) implements CallLog {
  private static final Logger LOG = LoggerFactory.getLogger(CountedCalls.class);
  private static final Duration SHORT = Duration.ofSeconds(5);
  private static final Duration STEP = Duration.ofSeconds(1);

  @Override
  public Duration count(String server, Map<Duration, Integer> limits) {
    return ledger.apiCalls().count(server, limits);
  }

  @Override
  public void pause(Duration time, String reason) {
    if (time.compareTo(SHORT) <= 0) {
      Threads.pause(time);
      return;
    }
    Instant until = Instant.now().plus(time);
    Instant shown = until.truncatedTo(ChronoUnit.SECONDS);
    if (lease == null) {
      throw new PassingFault(reason + " Try again after " + shown + ".");
    }
    ledger.apiCalls().waits(lease, time, reason);
    LOG.info("The feed {} waits until {}. {}", lease.feed(), shown, reason);
    // A change of the feed's settings, such as a higher limit, takes the lease and ends the wait.
    for (Duration left = time; left.toMillis() > 0; left = Duration.between(Instant.now(), until)) {
      Threads.pause(Collections.min(List.of(left, STEP)));
      ledger.feeds().renew(lease);
    }
  }
}
