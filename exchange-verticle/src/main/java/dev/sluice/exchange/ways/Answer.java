package dev.sluice.exchange.ways;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a way says of one plan.
 *
 * @param <S> what the store holds of the thing
 */
public sealed interface Answer<S> {

  /** The store holds it: its answer would have named a value that it did not take. */
  record Proven<S>() implements Answer<S> {}

  /**
   * The store said that it went well, which a read has to confirm.
   *
   * @param way the one that it took in the end
   * @param readBack what the store holds now, if the answer told
   */
  record Taken<S>(String way, @Nullable S readBack) implements Answer<S> {}

  /** The way wrote nothing, and leaves the plan to the next. */
  record Declined<S>(String reason) implements Answer<S> {}

  /**
   * The store said no, or gave no answer.
   *
   * @param blamed the changes that it is about
   * @param column the one to name in the row's message; may be empty
   */
  record Refused<S>(String way, Refusal refusal, Retry retry, List<Change> blamed, String column)
      implements Answer<S> {}

  /** The import is paused or stopped, so nothing was sent. */
  record Halted<S>() implements Answer<S> {}

  /** What may help after a refusal. */
  enum Retry {
    /** The way has done all that helps. */
    NEVER,
    /** Another try, if the refusal may pass. */
    IF_PASSING,
    /** Another try in any case, since Magento hides deadlocks behind messages about bad data. */
    AT_LEAST_ONCE,
    /** The same, by the next way. */
    ELSEWHERE,
    /** Another batch may have taken what it wants, and a new plan will know. */
    REPLANNED
  }
}
