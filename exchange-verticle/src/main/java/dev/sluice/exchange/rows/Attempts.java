package dev.sluice.exchange.rows;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.fault.PassingFault;
import java.util.Collection;

/** Counts one write's failures. */
public final class Attempts {
  private int failures;

  /**
   * Whether the write gets another attempt. Time spent waiting for the store costs none. Magento
   * hides deadlocks behind messages about bad data, so even a refusal that sounds final gets a
   * second.
   */
  public boolean againAfter(Refusal refusal) {
    return refusal.kind() == Refusal.Kind.OUTAGE
        || (refusal.kind() != Refusal.Kind.TOO_LARGE
            && spend()
            && (refusal.mayPass() || failures == 1));
  }

  /** Counts a failure, and returns whether an attempt is left. */
  public boolean spend() {
    return ++failures < PassingFault.ATTEMPTS;
  }

  /** Backs off before some writes are tried again. */
  public static void pause(Collection<Attempts> writes) {
    int most = writes.stream().mapToInt(attempts -> attempts.failures).max().orElse(0);
    if (most > 0) {
      Threads.pause(Threads.backoff(most));
    }
  }
}
