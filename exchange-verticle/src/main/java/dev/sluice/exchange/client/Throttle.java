package dev.sluice.exchange.client;

import dev.sluice.shared.bus.Threads;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * How many calls this node makes to a store at once. The number halves when the store fails or
 * turns calls away, shrinks while it answers far slower than it can, and grows back one by one.
 */
final class Throttle {
  private static final double SLOW_FACTOR = 4;
  private static final long SLOW_NANOS = Duration.ofSeconds(1).toNanos();

  private final int most;
  private final Deque<Thread> waiting = new ArrayDeque<>();
  private final Map<String, Double> usualNanos = new HashMap<>();
  private double allowed;
  private int running;

  Throttle(int most) {
    this.most = most;
    this.allowed = most;
  }

  /** First come, first served, so that a small import's call is not passed over. */
  synchronized void enter() {
    waiting.add(Thread.currentThread());
    try {
      while (running >= allowed() || !Thread.currentThread().equals(waiting.peek())) {
        Threads.waitOn(this, Duration.ofSeconds(1));
      }
      running++;
    } finally {
      waiting.remove(Thread.currentThread());
      notifyAll();
    }
  }

  synchronized void leave() {
    running--;
    notifyAll();
  }

  synchronized int allowed() {
    return (int) allowed;
  }

  synchronized void strained() {
    allowed = Math.max(1, allowed / 2);
  }

  /** Takes the time of a call, and a name that calls of like cost share. */
  synchronized void answered(String kind, long nanos) {
    double usual = usualNanos.getOrDefault(kind, (double) nanos);
    // The usual time falls quickly and rises slowly, so that a lasting change becomes the new
    // usual.
    usualNanos.put(kind, usual + (nanos - usual) * (nanos < usual ? 0.3 : 0.02));
    boolean slow = nanos > SLOW_NANOS && nanos > usual * SLOW_FACTOR;
    allowed = slow ? Math.max(1, allowed * 0.8) : Math.min(most, allowed + 1 / allowed);
    notifyAll();
  }
}
