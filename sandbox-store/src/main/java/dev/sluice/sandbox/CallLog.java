package dev.sluice.sandbox;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest calls, and how many were under way at once. Safe to use from any thread. */
final class CallLog {
  private static final int KEPT = 100_000;

  private final Deque<Call> calls = new ArrayDeque<>();
  private int underWay;
  private int mostAtOnce;

  synchronized void begin() {
    mostAtOnce = Math.max(mostAtOnce, ++underWay);
  }

  synchronized void end(Call call) {
    underWay--;
    if (calls.size() == KEPT) {
      calls.removeFirst();
    }
    calls.addLast(call);
  }

  synchronized List<Call> calls() {
    return List.copyOf(calls);
  }

  synchronized void clear() {
    calls.clear();
    mostAtOnce = underWay;
  }

  synchronized int mostAtOnce() {
    return mostAtOnce;
  }
}
