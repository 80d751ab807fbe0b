package dev.sluice.shared.bus;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Flow control for a sender. Each message takes a credit and its size in bytes, and its answer
 * returns them. With none left the sender blocks, and so stops reading its own input.
 */
public final class Credits {
  private final int messages;
  private final long bytes;
  private int messagesOut;
  private long bytesOut;
  private @Nullable RuntimeException failure;

  public Credits(int messages, long bytes) {
    this.messages = messages;
    this.bytes = bytes;
  }

  /**
   * Waits for credit, then runs the call on another thread. A message larger than the whole
   * allowance goes alone. Throws the failure of any earlier call.
   */
  public synchronized void send(long size, Runnable call) {
    while (failure == null
        && messagesOut > 0
        && (messagesOut >= messages || bytesOut + size > bytes)) {
      Threads.waitOn(this, Duration.ofSeconds(1));
    }
    rethrow();
    messagesOut++;
    bytesOut += size;
    Threads.start(
        () -> {
          try {
            call.run();
            settle(size, null);
          } catch (RuntimeException e) {
            settle(size, e);
          } catch (Error e) {
            settle(size, new IllegalStateException(e));
          }
        });
  }

  /** Waits until every message is answered, or one has failed. */
  public synchronized void drain() {
    while (failure == null && messagesOut > 0) {
      Threads.waitOn(this, Duration.ofSeconds(1));
    }
    rethrow();
  }

  private synchronized void settle(long size, @Nullable RuntimeException thrown) {
    messagesOut--;
    bytesOut -= size;
    if (failure == null) {
      failure = thrown;
    }
    notifyAll();
  }

  private void rethrow() {
    if (failure != null) {
      throw failure;
    }
  }
}
