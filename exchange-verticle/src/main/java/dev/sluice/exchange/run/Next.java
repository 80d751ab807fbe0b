package dev.sluice.exchange.run;

import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What follows a try. */
sealed interface Next {

  /** The store holds what the way promised. With {@code more}, other changes are still due. */
  record Landed(boolean more) implements Next {}

  /**
   * The job is compared and sent again. Until then, the store is known not to hold {@code missed}.
   */
  record Again(Tries tries, List<Change> missed) implements Next {}

  /**
   * Some rows fail, and the others go on.
   *
   * @param missed the changes that the store is known not to hold
   */
  record Failed(List<Change> blamed, List<Change> missed, RowFault fault) implements Next {}

  /**
   * A try, after its read-back.
   *
   * @param way the name of the way that was given the plan
   * @param tries with this one's changes
   * @param due the changes that a new comparison finds
   * @param owed those of them that the way promised
   * @param successor given the ways that are ruled out, the one that would take what is due
   * @param habit see {@link Way#habit}
   */
  record Try(
      String way,
      Answer<?> answer,
      Tries tries,
      List<Change> due,
      List<Change> owed,
      Function<Set<String>, Optional<String>> successor,
      Function<Change, String> habit) {

    boolean leadsOn(Tries after) {
      return successor.apply(after.ruledOut()).isPresent();
    }

    /** Whether a change is due that no plan had. */
    boolean progress() {
      return due.stream().anyMatch(change -> !tries.planned().contains(change.field()));
    }
  }

  static Next after(Try tried) {
    Tries tries = tried.tries();
    if (tried.answer() instanceof Answer.Declined<?> declined) {
      Tries rest = tries.without(List.of(tried.way()), declined.reason());
      return tried.leadsOn(rest)
          ? new Again(rest, tried.due())
          : new Failed(
              tried.due(),
              tried.due(),
              new RowFault(
                  RowFault.Code.REFUSED,
                  tried.due().get(0).field(),
                  "only the module can write this, and " + declined.reason() + "."));
    }
    if (tried.owed().isEmpty()) {
      // What the same way would only leave again is the store's own say.
      return new Landed(
          !tried.due().isEmpty()
              && (tried.progress()
                  || !tried.successor().apply(tries.ruledOut()).equals(Optional.of(tried.way()))));
    }
    if (tried.answer() instanceof Answer.Refused<?> refused) {
      return afterRefusal(tried, refused);
    }
    if (tried.progress()) {
      return new Again(tries, tried.due());
    }
    String taken = tried.answer() instanceof Answer.Taken<?> answer ? answer.way() : tried.way();
    Tries rest =
        tries
            .without(
                List.of(tried.way(), taken),
                "the store's Sluice module did not keep " + tried.owed().get(0).field())
            .droppedBy(taken);
    return tried.leadsOn(rest)
        ? new Again(rest, tried.due())
        : new Failed(
            tried.owed(),
            tried.due(),
            NotKept.fault(tried.owed(), tried.habit().apply(tried.owed().get(0))));
  }

  /** Time spent waiting for the store costs no attempt. */
  private static Next afterRefusal(Try tried, Answer.Refused<?> refused) {
    Refusal refusal = refused.refusal();
    Tries tries = refusal.kind() == Refusal.Kind.OUTAGE ? tried.tries() : tried.tries().failed();
    boolean again =
        refusal.kind() != Refusal.Kind.TOO_LARGE
            && tries.failures() < PassingFault.ATTEMPTS
            && switch (refused.retry()) {
              case NEVER -> false;
              case IF_PASSING -> refusal.mayPass();
              case AT_LEAST_ONCE, ELSEWHERE -> refusal.worthRepeating() || tries.failures() == 1;
              case REPLANNED -> true;
            };
    // After a refusal that may pass, the write may still happen.
    List<Change> missed = refusal.mayPass() ? List.of() : tried.due();
    if (!again) {
      return new Failed(refused.blamed(), missed, refusal.toRowFault(refused.column()));
    }
    Tries elsewhere = tries.without(List.of(tried.way()), "");
    return new Again(
        refused.retry() == Answer.Retry.ELSEWHERE && tried.leadsOn(elsewhere) ? elsewhere : tries,
        missed);
  }
}
