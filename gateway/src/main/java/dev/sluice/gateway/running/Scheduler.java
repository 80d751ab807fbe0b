package dev.sluice.gateway.running;

import dev.sluice.gateway.ledger.Leases;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.Presets;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.staging.ImportRef;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Keeps this gateway's leases, and starts a run for each import that it takes. A run that breaks
 * off, for whatever reason, is started anew from the ledger: there is one way to recover.
 */
public final class Scheduler {
  private static final int MOST_RUNS = 200;
  private static final int MOST_STAGINGS = 8;
  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

  private final Bus bus;
  private final Ledger ledger;
  private final boolean adopts;
  private final Slots slots;

  private final Semaphore stagings = new Semaphore(MOST_STAGINGS, true);
  private final Map<Long, ImportRun> runs = new ConcurrentHashMap<>();
  private final Chores chores = new Chores();
  private final AtomicLong endedRuns = new AtomicLong();
  private boolean nudged;
  private volatile boolean stopped;

  /** One that does not adopt runs only the imports that were sent to this gateway. */
  public Scheduler(Bus bus, Ledger ledger, boolean adopts) {
    this.bus = bus;
    this.ledger = ledger;
    this.adopts = adopts;
    this.slots = new Slots(bus.directory());
  }

  public void start(Presets presets) {
    new WorkerDesk(bus, ledger, this, presets).serve();
    if (adopts) {
      chores.whileAny(Duration.ofSeconds(2), ledger.keyLists()::listNext);
    }
    Threads.start(
        () -> {
          while (!stopped) {
            try {
              tick();
            } catch (HandedBack e) {
              LOG.warn("{}", e.getMessage());
            } catch (RuntimeException e) {
              LOG.error("Scheduling failed", e);
            }
            rest();
          }
        });
  }

  /** Looks for new imports now, and not at the next tick. */
  public synchronized void nudge() {
    nudged = true;
    notifyAll();
  }

  /**
   * Gives out no more batches, waits a while for those that are out, and hands the imports back.
   */
  public void stop(Duration grace) {
    stopped = true;
    chores.stop();
    runs.values().forEach(ImportRun::abandon);
    for (Instant end = Instant.now().plus(grace);
        !runs.isEmpty() && Instant.now().isBefore(end); ) {
      Threads.pause(Duration.ofMillis(50));
    }
    try {
      ledger.leases().giveUp(bus.id());
    } catch (HandedBack e) {
      LOG.warn("The leases will run out by themselves. {}", e.getMessage());
    }
  }

  public int running() {
    return runs.size();
  }

  /** The run that a worker's message belongs to. */
  ImportRun run(ImportRef ref) {
    ImportRun run = runs.get(ref.id());
    if (run == null || !run.ref().equals(ref)) {
      throw new HandedBack("This work has ended, or has gone to another node.");
    }
    return run;
  }

  private void tick() {
    Set<Long> running = Set.copyOf(runs.keySet());
    Set<Long> kept = running.isEmpty() ? running : ledger.leases().renew(bus.id(), running);
    running.stream()
        .filter(id -> !kept.contains(id))
        .map(runs::get)
        .filter(Objects::nonNull)
        .forEach(ImportRun::abandon);
    // First, so that a sale whose time passed while no gateway ran never starts.
    ledger.timetable().stopOverdue(bus.id(), adopts);
    if (adopts) {
      new TimedUndos(bus, ledger).makeDue();
    }
    for (Leases.Leased leased :
        ledger.leases().take(bus.id(), running, adopts, Math.max(0, MOST_RUNS - running.size()))) {
      ImportRun run = new ImportRun(leased, bus, ledger);
      runs.put(leased.ref().id(), run);
      Threads.start(
          () -> {
            MDC.put(Threads.IMPORT, leased.uuid());
            try {
              run.drive(stagings, slots);
            } catch (HandedBack e) {
              LOG.info(
                  "The import is interrupted, and goes on from the ledger: {}", e.getMessage());
            } catch (RuntimeException e) {
              LOG.error("The import's run failed", e);
            } finally {
              runs.remove(leased.ref().id());
              endedRuns.incrementAndGet();
            }
          });
    }
  }

  long endedRuns() {
    return endedRuns.get();
  }

  private synchronized void rest() {
    if (!nudged) {
      Threads.waitOn(this, Duration.ofSeconds(1));
    }
    nudged = false;
  }
}
