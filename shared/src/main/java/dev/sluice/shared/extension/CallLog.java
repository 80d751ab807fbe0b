package dev.sluice.shared.extension;

import dev.sluice.shared.bus.Threads;
import java.time.Duration;
import java.util.Map;

/**
 * Counts a feed's calls in the ledger, so that its limits hold on all gateways and for all runs.
 */
public interface CallLog {
  /** For work outside a gateway. It counts nothing. */
  CallLog NONE =
      new CallLog() {
        @Override
        public Duration count(String server, Map<Duration, Integer> limits) {
          return Duration.ZERO;
        }

        @Override
        public void pause(Duration time, String reason) {
          Threads.pause(time);
        }
      };

  /**
   * Counts a call that is about to be made, and returns zero. If that would break a limit, it
   * counts nothing, and returns how long to wait before asking again.
   *
   * @param limits the most calls in any span of each length, which is less than two days
   */
  Duration count(String server, Map<Duration, Integer> limits);

  /**
   * Waits, and shows the user a long wait. It throws if the work is not to go on.
   *
   * @param reason a sentence
   */
  void pause(Duration time, String reason);
}
