package dev.sluice.exchange.client;

import java.util.List;

/** Splits a list that the store would not take whole. */
public final class Halves {
  private Halves() {}

  public static <T> List<List<T>> of(List<T> items) {
    return List.of(
        items.subList(0, items.size() / 2), items.subList(items.size() / 2, items.size()));
  }
}
