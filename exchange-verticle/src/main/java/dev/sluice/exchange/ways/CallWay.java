package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.Plan;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import java.util.List;
import java.util.Optional;

/**
 * Makes plain calls, for things that are written one at a time, such as a category or a customer.
 */
public final class CallWay implements Way<Boolean, CallWay.Write> {

  /** A call, and the changes that it is to make. It may throw a Refusal or a RowFault. */
  public record Write(List<Change> changes, Runnable send) implements Plan {
    /** None if there are no changes. */
    public static Optional<Write> of(List<Change> changes, Runnable send) {
      return changes.isEmpty() ? Optional.empty() : Optional.of(new Write(changes, send));
    }
  }

  @Override
  public String name() {
    return REST;
  }

  @Override
  public boolean carries(Write plan) {
    return true;
  }

  @Override
  public List<Answer<Boolean>> send(List<Write> plans) {
    return plans.stream().map(CallWay::send).toList();
  }

  private static Answer<Boolean> send(Write write) {
    try {
      write.send().run();
      return new Answer.Taken<>(REST, null);
    } catch (Refusal refusal) {
      return new Answer.Refused<>(REST, refusal, Answer.Retry.AT_LEAST_ONCE, write.changes(), "");
    }
  }
}
