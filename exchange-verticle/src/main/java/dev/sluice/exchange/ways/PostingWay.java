package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.Refusals;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Sends postings: many to a call of the module, or each by a call of its own. */
public final class PostingWay<S> implements Way<S, Posting> {
  private static final int AT_ONCE = 3;

  private final String name;
  private final Function<List<Posting>, List<Optional<Refusal>>> send;

  private PostingWay(String name, Function<List<Posting>, List<Optional<Refusal>>> send) {
    this.name = name;
    this.send = send;
  }

  /** Takes the name under which the module writes them. */
  public static <S> PostingWay<S> byModule(StoreSession store, String entity) {
    return new PostingWay<>(
        ENGINE,
        plans ->
            new ModuleWrites(store, entity, Wire.object())
                .send(plans, Posting::body).stream().map(PostingWay::refusal).toList());
  }

  public static <S> PostingWay<S> byCalls(
      StoreSession store, Function<ObjectNode, StoreCall> call) {
    return new PostingWay<>(
        REST,
        plans ->
            Threads.sideBySide(plans, AT_ONCE, plan -> refusal(store, call.apply(plan.body()))));
  }

  /** Empty if the module has saved the item. */
  public static Optional<Refusal> refusal(ModuleWrites.Result result) {
    if (result.refusal() != null || result.status().equals("saved")) {
      return Optional.ofNullable(result.refusal());
    }
    Refusal failure = result.failure();
    return Optional.of(failure.mayPass() ? failure : Refusals.ofMessage(result.reason()));
  }

  private static Optional<Refusal> refusal(StoreSession store, StoreCall call) {
    if (store.halted()) {
      return Optional.of(new Refusal(Refusal.Kind.HALTED, "The import is halted."));
    }
    try {
      store.call(call);
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean carries(Posting plan) {
    return true;
  }

  @Override
  public List<Answer<S>> send(List<Posting> plans) {
    Iterator<Optional<Refusal>> refusals = send.apply(plans).iterator();
    List<Answer<S>> answers = new ArrayList<>();
    for (Posting plan : plans) {
      answers.add(
          refusals
              .next()
              .map(refusal -> answer(plan, refusal))
              .orElse(new Answer.Taken<>(name, null)));
    }
    return answers;
  }

  private Answer<S> answer(Posting plan, Refusal refusal) {
    return refusal.kind() == Refusal.Kind.HALTED
        ? new Answer.Halted<>()
        : new Answer.Refused<>(name, refusal, Answer.Retry.AT_LEAST_ONCE, plan.changes(), "");
  }
}
