package dev.sluice.exchange.run;

import java.util.List;

/** Reads the store for many jobs at once. */
public interface Reading<S, J> {

  /** What the store holds for each, in their order. */
  List<S> read(List<J> jobs);

  /** Reads what their comparisons need besides. */
  default void lookUp(List<J> jobs) {}
}
