package dev.sluice.shared.bus;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The reading end of a byte stream. A chunk's credit goes back when the reader reaches it. */
final class IncomingStream extends InputStream {
  private static final Duration WAKE = Duration.ofSeconds(1);

  private final Runnable onClose;
  private final Map<Integer, byte[]> waiting = new HashMap<>();
  private ByteBuffer current = ByteBuffer.allocate(0);
  private int next;
  private boolean closed;
  private @Nullable Boolean found;
  private @Nullable RuntimeException failure;

  IncomingStream(Runnable onClose) {
    this.onClose = onClose;
  }

  /** Blocks until the reader has taken the chunk. False if it never will. */
  synchronized boolean deliver(int index, byte[] bytes) {
    waiting.put(index, bytes);
    notifyAll();
    while (!closed && next <= index) {
      Threads.waitOn(this, WAKE);
    }
    return next > index;
  }

  void endWith(Supplier<Boolean> sender) {
    try {
      end(sender.get(), null);
    } catch (RuntimeException e) {
      end(false, e);
    }
  }

  private synchronized void end(boolean found, @Nullable RuntimeException failure) {
    this.found = found;
    this.failure = failure;
    notifyAll();
  }

  synchronized boolean exists() {
    return fill() || Boolean.TRUE.equals(found);
  }

  private boolean fill() {
    while (!current.hasRemaining()) {
      if (failure != null) {
        throw failure;
      }
      byte[] bytes = waiting.remove(next);
      if (bytes != null) {
        current = ByteBuffer.wrap(bytes);
        next++;
        notifyAll();
      } else if (found != null) {
        return false;
      } else {
        Threads.waitOn(this, WAKE);
      }
    }
    return true;
  }

  @Override
  public synchronized int read() {
    return fill() ? current.get() & 0xff : -1;
  }

  @Override
  public synchronized int read(byte[] into, int offset, int length) {
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, current.remaining());
    current.get(into, offset, count);
    return count;
  }

  @Override
  public synchronized void close() {
    closed = true;
    onClose.run();
    notifyAll();
  }
}
