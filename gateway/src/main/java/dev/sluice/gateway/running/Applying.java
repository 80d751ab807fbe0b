package dev.sluice.gateway.running;

import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.ledger.Batches;
import dev.sluice.gateway.ledger.Claims;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Passes;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.request.ImportOptions;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives an import's pending rows to the exchange nodes, pass by pass, until each has its outcome.
 */
final class Applying {
  private final ImportRun run;
  private final Slots slots;
  private final CompletableFuture<Boolean> staged;
  private final BatchSize size = new BatchSize();

  /** The units of each batch that is out. */
  private final Map<Long, Set<String>> out = new HashMap<>();

  private @Nullable RuntimeException interruption;
  private @Nullable Boolean single;
  private int lastPass = Passes.TO_CONVERT;

  Applying(ImportRun run, Slots slots, CompletableFuture<Boolean> staged) {
    this.run = run;
    this.slots = slots;
    this.staged = staged;
  }

  void run() {
    try {
      // These end first, so that no row of a later pass starts before them.
      for (long id : run.ledger.batches().open(run.ref())) {
        start(id, Set.of(), () -> new BatchRun(run, slots, size).resume(id));
      }
      awaitBatches();
      while (true) {
        boolean whole = staged.isDone();
        Imports.Progress progress = progress();
        Gate gate = new Gate(run);
        if (progress.error() != null
            || (whole
                && (progress.paused()
                    || progress.awaiting()
                    || (progress.pending() == 0 && !gate.due(progress))))) {
          return;
        }
        int first = Passes.first(run.request().options());
        Optional<Claims.Next> next =
            run.ledger.claims().next(run.ref()).filter(lowest -> whole || lowest.pass() <= first);
        if (whole
            && gate.due(progress)
            && next.filter(lowest -> Passes.checks(lowest.pass())).isEmpty()) {
          gate.decide(progress);
        } else if (next.isPresent() && next.get().pass() == Passes.TO_CONVERT) {
          run.stopping(new Reconversion(run, progress)::convertSome);
          single = null;
        } else if (progress.early()
            && next.filter(lowest -> !Passes.checks(lowest.pass())).isPresent()) {
          if (run.ledger.timetable().schedule(run.ref(), progress.pending())) {
            return;
          }
        } else if (next.isEmpty() || !sweep(prepared(next.get()))) {
          // Rows that another import holds, or that are still to be staged, come a little later.
          Threads.pause(Duration.ofMillis(200));
        }
        awaitBatches();
      }
    } finally {
      synchronized (this) {
        while (!out.isEmpty()) {
          Threads.waitOn(this, Duration.ofSeconds(1));
        }
      }
    }
  }

  /** Configurables come in the pass after their variants. */
  private Claims.Next prepared(Claims.Next next) {
    if (next.pass() != lastPass
        && Passes.ofWriter(next.pass()) == 1
        && run.request().options().supplied().variants() != null) {
      run.ledger.groups().leaveOutFailed(run.ref());
    }
    lastPass = next.pass();
    return next;
  }

  /** Goes through the pass's rows once. Returns whether any were free. */
  private boolean sweep(Claims.Next next) {
    boolean any = false;
    for (long cursor = next.after(); ; ) {
      Optional<Slots.Slot> free = slots.take(run, false);
      Claims.Claim claim = null;
      try {
        Imports.Progress progress = progress();
        if (progress.halted()) {
          return any;
        }
        if (free.isEmpty()) {
          continue;
        }
        claim =
            run.ledger
                .claims()
                .claim(
                    new Claims.Wanted(
                        run.ref(),
                        run.address(),
                        next.pass(),
                        cursor,
                        size.rows(progress),
                        busy(),
                        single(progress)));
        Batches.Open batch = claim.batch();
        if (batch != null) {
          any = true;
          start(
              batch.id(),
              batch.rows().stream().flatMap(Batches.Pending::units).collect(toSet()),
              () -> new BatchRun(run, slots, size).begin(batch, free.get(), progress));
        }
      } finally {
        if (claim == null || claim.batch() == null) {
          free.ifPresent(slots::release);
        }
      }
      if (claim.cursor() == cursor) {
        return any;
      }
      cursor = claim.cursor();
    }
  }

  /**
   * Stops the import once more rows have failed than it allows. A check goes on to find them all.
   */
  private Imports.Progress progress() {
    run.checkAlive();
    rethrow();
    Imports.Progress progress = run.ledger.imports().progress(run.ref());
    if (staged.isCompletedExceptionally() && progress.error() == null) {
      Threads.await(staged);
    }
    ImportOptions options = run.request().options();
    if (progress.error() != null
        || progress.failed() <= options.errorLimit()
        || progress.pending() == 0
        || (options.stopOnError()
            && run.ledger
                .claims()
                .next(run.ref())
                .filter(next -> Passes.checks(next.pass()))
                .isPresent())) {
      return progress;
    }
    run.ledger
        .imports()
        .stop(
            run.ref(),
            progress.failed()
                + (progress.failed() == 1 ? " row has" : " rows have")
                + " failed, and allowedErrorCount is "
                + options.errorLimit()
                + ". Mend them, or allow more errors.");
    return run.ledger.imports().progress(run.ref());
  }

  private synchronized void start(long id, Set<String> units, Runnable batch) {
    out.put(id, units);
    Threads.start(
        () -> {
          RuntimeException thrown = new HandedBack("A batch broke off.");
          try {
            batch.run();
            thrown = null;
          } catch (RuntimeException e) {
            thrown = e;
          } finally {
            ended(id, thrown);
          }
        });
  }

  private synchronized void ended(long id, @Nullable RuntimeException thrown) {
    out.remove(id);
    if (thrown != null && interruption == null) {
      interruption = thrown;
      run.abandon();
    }
    notifyAll();
  }

  /** As of now, and so from before the rows are read. */
  private synchronized Predicate<String> busy() {
    return out.values().stream()
        .<Predicate<String>>map(units -> units::contains)
        .reduce(unit -> false, Predicate::or);
  }

  private boolean single(Imports.Progress progress) {
    if (single == null && progress.staged()) {
      single = run.ledger.claims().single(run.ref());
    }
    return Boolean.TRUE.equals(single);
  }

  private synchronized void awaitBatches() {
    while (!out.isEmpty()) {
      Threads.waitOn(this, Duration.ofSeconds(1));
    }
    rethrow();
  }

  private synchronized void rethrow() {
    if (interruption != null) {
      throw interruption;
    }
  }
}
