package dev.sluice.exchange.run;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.edits.Plan;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.Refusal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Brings things in the store to what their rows want: compare, choose a way, write, read back and
 * compare again. What the store answers only explains a difference that remains.
 *
 * @param ways cheapest first
 * @param preview whether to stop before the first write
 */
public record Reconciler<S, P extends Plan, J extends Job<S, P>>(
    Reading<S, J> reading, List<? extends Way<S, P>> ways, boolean preview) {

  private record Due<J>(J job, Tries tries) {}

  private record Write<P, J>(J job, Tries tries, P plan) {}

  private record Sent<S, P extends Plan, J>(Write<P, J> write, Way<S, P> way, Answer<S> answer) {}

  /** Takes jobs that know what the store holds. */
  public void run(List<J> jobs) {
    for (List<Due<J>> todo = jobs.stream().map(job -> new Due<>(job, Tries.NONE)).toList();
        !todo.isEmpty(); ) {
      reading.lookUp(todo.stream().map(Due::job).toList());
      List<Write<P, J>> writes = plan(todo);
      if (preview) {
        writes.forEach(write -> write.job().assume(write.plan()));
        return;
      }
      int failures = writes.stream().mapToInt(write -> write.tries().failures()).max().orElse(0);
      if (failures > 0) {
        Threads.pause(Threads.backoff(failures));
      }
      todo = readBack(send(writes)).stream().flatMap(sent -> judge(sent).stream()).toList();
    }
  }

  private List<Write<P, J>> plan(List<Due<J>> todo) {
    List<Write<P, J>> writes = new ArrayList<>();
    for (Due<J> due : todo) {
      J job = due.job();
      job.compare()
          .flatMap(plan -> preview ? Optional.of(plan) : job.provide(plan))
          .ifPresent(
              plan -> {
                job.intend(plan);
                writes.add(new Write<>(job, due.tries(), plan));
              });
    }
    return writes;
  }

  private Optional<Way<S, P>> wayFor(P plan, Set<String> ruledOut) {
    for (Way<S, P> way : ways) {
      if (!ruledOut.contains(way.name()) && way.carries(plan)) {
        return Optional.of(way);
      }
    }
    return Optional.empty();
  }

  /** Returns the writes that are still to be judged. */
  private List<Sent<S, P, J>> send(List<Write<P, J>> writes) {
    Map<Way<S, P>, List<Write<P, J>>> byWay = new LinkedHashMap<>();
    for (Write<P, J> write : writes) {
      // The rows may have changed since a way was ruled out, and then each has its chance again.
      Way<S, P> way =
          wayFor(write.plan(), write.tries().ruledOut())
              .or(() -> wayFor(write.plan(), Set.of()))
              .orElseThrow();
      byWay.computeIfAbsent(way, first -> new ArrayList<>()).add(write);
    }
    List<Sent<S, P, J>> sent = new ArrayList<>();
    byWay.forEach(
        (way, its) -> {
          Iterator<Answer<S>> answers = way.send(its.stream().map(Write::plan).toList()).iterator();
          for (Write<P, J> write : its) {
            Answer<S> answer = answers.next();
            if (answer instanceof Answer.Halted) {
              write.job().postpone();
            } else if (answer instanceof Answer.Proven) {
              write.job().assume(write.plan());
              write.job().landed(way.name(), write.tries());
            } else {
              sent.add(new Sent<>(write, way, answer));
            }
          }
        });
    return sent;
  }

  private List<Sent<S, P, J>> readBack(List<Sent<S, P, J>> all) {
    List<Sent<S, P, J>> unread = new ArrayList<>();
    for (Sent<S, P, J> sent : all) {
      if (sent.answer() instanceof Answer.Taken<S> taken && taken.readBack() != null) {
        sent.write().job().nowHolds(taken.readBack(), sent.write().plan(), taken);
      } else {
        unread.add(sent);
      }
    }
    if (!unread.isEmpty()) {
      Iterator<S> states =
          reading.read(unread.stream().map(sent -> sent.write().job()).toList()).iterator();
      unread.forEach(
          sent -> sent.write().job().nowHolds(states.next(), sent.write().plan(), sent.answer()));
    }
    return all;
  }

  /** Empty once the job has ended. */
  private Optional<Due<J>> judge(Sent<S, P, J> sent) {
    J job = sent.write().job();
    Way<S, P> way = sent.way();
    String taken =
        sent.answer() instanceof Answer.Taken<S> answer
            ? answer.way()
            : sent.answer() instanceof Answer.Refused<S> refused ? refused.way() : "";
    Optional<P> left = job.compare();
    if (left.isEmpty()) {
      if (!taken.isEmpty()) {
        job.landed(taken, sent.write().tries());
      }
      return Optional.empty();
    }
    P plan = sent.write().plan();
    List<Change> due = left.get().changes();
    if (sent.answer() instanceof Answer.Refused<S> refused
        && refused.refusal().kind() == Refusal.Kind.TOO_LARGE
        && job.lighten(plan)) {
      job.missed(due);
      return Optional.of(new Due<>(job, Tries.NONE));
    }
    List<Change> promised = way.promised(plan);
    Set<String> fields =
        (promised.isEmpty() && sent.answer() instanceof Answer.Refused ? plan.changes() : promised)
            .stream().map(Change::field).collect(toSet());
    Tries tries = sent.write().tries().having(plan.changes());
    List<Change> owed = due.stream().filter(change -> fields.contains(change.field())).toList();
    Next next =
        Next.after(
            new Next.Try(
                way.name(),
                sent.answer(),
                tries,
                due,
                owed,
                ruledOut -> wayFor(left.get(), ruledOut).map(Way::name),
                change -> way.habit(change, taken)));
    if (next instanceof Next.Landed
        || (sent.answer() instanceof Answer.Taken && owed.size() < promised.size())) {
      job.landed(taken, tries);
    }
    if (next instanceof Next.Failed failed) {
      job.missed(failed.missed());
      job.fail(failed.blamed(), failed.fault());
      return Optional.of(new Due<>(job, Tries.NONE));
    }
    if (next instanceof Next.Again again) {
      job.missed(again.missed());
      return Optional.of(new Due<>(job, again.tries()));
    }
    return next.equals(new Next.Landed(true))
        ? Optional.of(new Due<>(job, tries))
        : Optional.empty();
  }
}
