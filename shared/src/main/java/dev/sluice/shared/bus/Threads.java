package dev.sluice.shared.bus;

import dev.sluice.shared.fault.HandedBack;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.MDC;

/**
 * The stages are plain blocking code on threads of their own, which keeps them off the event loop.
 * Credits bound how many there are.
 */
public final class Threads {
  /** The logging key under which a thread carries its import's uuid. */
  public static final String IMPORT = "import";

  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "sluice-" + COUNT.incrementAndGet());
            thread.setDaemon(true);
            return thread;
          });

  private Threads() {}

  /** Starts work that handles its own failures, under the caller's import. */
  public static void start(Runnable work) {
    String uuid = MDC.get(IMPORT);
    ClassLoader plugins = Thread.currentThread().getContextClassLoader();
    POOL.execute(
        () -> {
          Thread.currentThread().setContextClassLoader(plugins);
          MDC.put(IMPORT, uuid);
          try {
            work.run();
          } finally {
            MDC.clear();
          }
        });
  }

  public static <T> CompletableFuture<T> supply(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, Threads::start);
  }

  /** Maps a list, so many at a time. Returns or throws only once no thread is at work on it. */
  public static <T, R> List<R> sideBySide(List<T> inputs, int atOnce, Function<T, R> work) {
    if (inputs.size() <= 1) {
      return inputs.stream().map(work).toList();
    }
    AtomicInteger next = new AtomicInteger();
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    Supplier<Boolean> lane =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < inputs.size(); i = next.getAndIncrement()) {
              results.put(i, work.apply(inputs.get(i)));
            }
            return true;
          } finally {
            next.set(inputs.size());
          }
        };
    await(
        CompletableFuture.allOf(
            Stream.generate(() -> supply(lane))
                .limit(Math.min(atOnce, inputs.size()))
                .toArray(CompletableFuture<?>[]::new)));
    return List.copyOf(results.values());
  }

  public static <T> T await(Future<T> future) {
    return await(future.toCompletionStage().toCompletableFuture());
  }

  /** Waits, and throws what the work threw. A checked exception comes in a CompletionException. */
  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw stopping();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new CompletionException(e.getCause());
    }
  }

  public static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw stopping();
    }
  }

  /** Waits on a monitor that the caller holds. The caller tests its condition in a loop. */
  @SuppressWarnings("WaitNotInLoop")
  public static void waitOn(Object monitor, Duration atMost) {
    try {
      monitor.wait(Math.max(1, atMost.toMillis()));
    } catch (InterruptedException e) {
      throw stopping();
    }
  }

  /** The pause before the next try: from a quarter of a second, doubling up to ten, with jitter. */
  public static Duration backoff(int failures) {
    long millis = Math.min(10_000, 125L << Math.min(failures, 10));
    return Duration.ofMillis(millis + ThreadLocalRandom.current().nextLong(millis / 4 + 1));
  }

  private static HandedBack stopping() {
    Thread.currentThread().interrupt();
    return new HandedBack("The node is stopping.");
  }
}
