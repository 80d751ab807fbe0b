package dev.sluice.sandbox.bulk;

import io.vertx.core.Context;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works through queued operations, one at a time, between the store's other calls. Its public
 * methods are safe to call from any thread.
 */
public final class QueueConsumer {
  private static final Logger LOG = LoggerFactory.getLogger(QueueConsumer.class);

  private final Context context;
  private final Deque<Operation> queue = new ArrayDeque<>();
  private final AtomicInteger run = new AtomicInteger(1);
  private final AtomicInteger toLose = new AtomicInteger();
  private volatile boolean running = true;
  private volatile int newestAttribute = Integer.MAX_VALUE;
  private volatile int operationMs;
  private boolean busy;
  private int open;
  private int mostOpen;

  public QueueConsumer(Context context) {
    this.context = context;
  }

  public void start() {
    run.incrementAndGet();
    newestAttribute = Integer.MAX_VALUE;
    running = true;
    context.runOnContext(unused -> wake());
  }

  public void stop() {
    running = false;
  }

  /** Drops the values of any later attribute, until the next start. */
  public void knowAttributesUpTo(int id) {
    newestAttribute = id;
  }

  /** Takes the next operations off the queue without running them. */
  public void lose(int times) {
    toLose.set(times);
  }

  public void operationMs(int millis) {
    operationMs = millis;
  }

  public synchronized int mostOpen() {
    return mostOpen;
  }

  public synchronized void resetMostOpen() {
    mostOpen = open;
  }

  void enqueue(List<Operation> operations) {
    queue.addAll(operations);
    countOpen(operations.size());
    wake();
  }

  private synchronized void countOpen(int change) {
    open += change;
    mostOpen = Math.max(mostOpen, open);
  }

  private void wake() {
    if (busy || !running || queue.isEmpty()) {
      return;
    }
    busy = true;
    int millis = operationMs;
    if (millis > 0) {
      context.owner().setTimer(millis, timer -> work());
    } else {
      context.runOnContext(unused -> work());
    }
  }

  private void work() {
    busy = false;
    if (!running) {
      return;
    }
    try {
      if (toLose.getAndUpdate(left -> Math.max(0, left - 1)) <= 0) {
        queue.element().run(run.get(), newestAttribute);
        countOpen(-1);
      }
      queue.remove();
      wake();
    } catch (RuntimeException e) {
      // The message stays at the head of the queue, so each restart meets it again.
      running = false;
      LOG.warn("The sandbox store's queue consumer crashed", e);
    }
  }
}
