package dev.sluice.shared.bus;

import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An HTTP body as a stream. The connection is read no faster than the stream is. */
public class BlockingBody extends InputStream {
  /** How long the other side may send nothing. */
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final Object END = new Object();

  private final io.vertx.core.streams.ReadStream<Buffer> body;
  private final @Nullable String length;
  private final BlockingQueue<Object> arrived = new LinkedBlockingQueue<>();
  private ByteBuffer current = ByteBuffer.allocate(0);
  private long received;
  private boolean ended;

  /** Call on the event loop, before the first bytes are handed out. Takes the Content-Length. */
  public BlockingBody(io.vertx.core.streams.ReadStream<Buffer> body, @Nullable String length) {
    this.body = body;
    this.length = length;
    body.pause()
        .handler(arrived::add)
        .exceptionHandler(arrived::add)
        .endHandler(end -> arrived.add(END))
        .fetch(4);
  }

  public boolean ended() {
    return ended;
  }

  @Override
  public int read() throws IOException {
    return fill() ? current.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    if (most > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(most, current.remaining());
    current.get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!current.hasRemaining() && !ended) {
      Object next = take();
      if (next instanceof Buffer buffer) {
        current = ByteBuffer.wrap(buffer.getBytes());
        received += buffer.length();
        body.fetch(1);
      } else if (next instanceof Throwable
          || (length != null && Long.parseLong(length.strip()) != received)) {
        throw new IOException("the transfer stopped after " + received + " bytes, before its end.");
      } else {
        ended = true;
      }
    }
    return current.hasRemaining();
  }

  private Object take() throws IOException {
    try {
      Object next = arrived.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      if (next == null) {
        throw new IOException("nothing came for " + PATIENCE.toSeconds() + " seconds.");
      }
      return next;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
