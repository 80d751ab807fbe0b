package dev.sluice.exchange.run;

import dev.sluice.exchange.edits.Plan;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.fault.RowFault;
import java.util.List;
import java.util.Optional;

/**
 * One thing in the store, and the rows that want something of it.
 *
 * @param <S> what the store holds of it
 */
public interface Job<S, P extends Plan> {

  /**
   * Compares the rows with what was last read. A row with a fault fails alone. Empty if there is
   * nothing to write.
   */
  Optional<P> compare();

  /**
   * Makes what the plan rests on, such as a new category, and gives the plan that is then to be
   * sent.
   */
  default Optional<P> provide(P plan) {
    return Optional.of(plan);
  }

  /** Notes the plan's changes for its rows, which brings them to the ledger ahead of the write. */
  void intend(P plan);

  /** Takes what the store holds after a try. */
  void nowHolds(S state, P sent, Answer<S> answer);

  /** Takes a plan as made with no read: in a preview, or where the store's answer proves it. */
  default void assume(P plan) {}

  /**
   * Makes what a plan sends smaller, once the store has refused it as too large. Returns whether it
   * could.
   */
  default boolean lighten(P plan) {
    return false;
  }

  /** Hears which way carried a plan, or a part of it. */
  void landed(String way, Tries tries);

  /** Takes the changes that the store turned out not to hold. */
  void missed(List<Change> changes);

  /** Fails the rows that have a share in some changes, or all if none has. */
  void fail(List<Change> changes, RowFault fault);

  /** The import is halted, and the rows come again when it goes on. */
  void postpone();
}
