package dev.sluice.sandbox.products;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Refusal;
import java.util.HashMap;
import java.util.Map;

/** Saves that a test has asked to fail. Safe to use from any thread. */
public final class SaveFailures {
  private record Failure(int times, String message) {}

  private final Map<String, Failure> bySku = new HashMap<>();

  public synchronized void add(String sku, int times, String message) {
    bySku.put(Columns.key(sku), new Failure(times, message));
  }

  synchronized void check(String sku) {
    Failure failure = bySku.get(Columns.key(sku));
    if (failure != null && failure.times() > 0) {
      add(sku, failure.times() - 1, failure.message());
      throw Refusal.bad(failure.message());
    }
  }
}
