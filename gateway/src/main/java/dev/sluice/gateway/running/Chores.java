package dev.sluice.gateway.running;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.HandedBack;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that a gateway does over and over, each on a thread of its own, until it stops. */
public final class Chores {
  private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

  private volatile boolean stopped;

  public void every(Duration pause, Runnable chore) {
    whileAny(
        pause,
        () -> {
          chore.run();
          return false;
        });
  }

  /** Goes on almost at once while the chore says that there is more to do. */
  public void whileAny(Duration pause, BooleanSupplier chore) {
    Threads.start(
        () -> {
          while (!stopped) {
            Threads.pause(attempt(chore) ? Duration.ofMillis(20) : pause);
          }
        });
  }

  public void once(Runnable chore) {
    Threads.start(
        () ->
            attempt(
                () -> {
                  chore.run();
                  return false;
                }));
  }

  private static boolean attempt(BooleanSupplier chore) {
    try {
      return chore.getAsBoolean();
    } catch (HandedBack e) {
      LOG.debug("A chore waits: {}", e.getMessage());
    } catch (RuntimeException e) {
      LOG.error("A chore failed", e);
    }
    return false;
  }

  public void stop() {
    stopped = true;
  }
}
