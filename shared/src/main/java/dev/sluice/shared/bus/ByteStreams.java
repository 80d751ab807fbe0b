package dev.sluice.shared.bus;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.PassingFault;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Carries a stream of bytes from one node to another, in chunks, no faster than it is read. */
public final class ByteStreams {
  private static final int CHUNK_BYTES = 128 * 1024;
  private static final int CHUNKS_AHEAD = 4;
  private static final Channel<Chunk, Boolean> CHUNK =
      new Channel<>("chunk", Chunk.class, Boolean.class);

  /** Where a stream's chunks are awaited. */
  public record Inbox(String node, long stream) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Chunk(long stream, int index, byte[] bytes) {}

  private final Bus bus;
  private final Map<Long, IncomingStream> incoming = new ConcurrentHashMap<>();
  private final AtomicLong count = new AtomicLong();

  ByteStreams(Bus bus) {
    this.bus = bus;
  }

  void serve() {
    bus.serve(
        CHUNK,
        chunk -> {
          IncomingStream stream = incoming.get(chunk.stream());
          if (stream == null || !stream.deliver(chunk.index(), chunk.bytes())) {
            throw new HandedBack("The reader has closed the stream.");
          }
          return true;
        });
  }

  /**
   * Asks a node for a stream. Empty if the node answers false. The stream ends only when the sender
   * says that it is whole; otherwise reading throws the sender's fault.
   */
  public <Q> Optional<InputStream> open(
      String node, Channel<Q, Boolean> channel, Function<Inbox, Q> question) {
    long id = count.incrementAndGet();
    IncomingStream stream = new IncomingStream(() -> incoming.remove(id));
    incoming.put(id, stream);
    Threads.start(
        () ->
            stream.endWith(() -> bus.call(node, channel, question.apply(new Inbox(bus.id(), id)))));
    boolean exists = false;
    try {
      exists = stream.exists();
      return exists ? Optional.of(stream) : Optional.empty();
    } finally {
      if (!exists) {
        stream.close();
      }
    }
  }

  /** Sends a stream to its end, and closes it. */
  public void send(InputStream source, Inbox to) {
    Credits credits = new Credits(CHUNKS_AHEAD, (long) CHUNKS_AHEAD * CHUNK_BYTES);
    try (source) {
      int index = 0;
      for (byte[] bytes = source.readNBytes(CHUNK_BYTES);
          bytes.length > 0;
          bytes = source.readNBytes(CHUNK_BYTES)) {
        Chunk chunk = new Chunk(to.stream(), index++, bytes);
        credits.send(bytes.length, () -> bus.call(to.node(), CHUNK, chunk));
      }
    } catch (IOException e) {
      throw new PassingFault("Reading the source broke off: " + Causes.of(e));
    }
    credits.drain();
  }
}
