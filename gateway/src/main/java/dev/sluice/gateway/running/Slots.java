package dev.sluice.gateway.running;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Shares the exchange nodes among this gateway's imports. A node gets a new batch when it has
 * finished one, so a slow node gets fewer. A free slot goes to the highest priority, and then to
 * the import with the fewest batches out. An import with none out never waits for a slot.
 */
final class Slots {
  /** Room for one batch on a node. */
  record Slot(ImportRun run, String node) {}

  private final Directory directory;
  private final List<ImportRun> waiting = new ArrayList<>();
  private final List<Slot> taken = new ArrayList<>();

  Slots(Directory directory) {
    this.directory = directory;
  }

  /**
   * Empty if none came free within a moment. A batch that holds room in the store's queue is
   * urgent, and waits for no slot, since the batches in the slots may be waiting for that room.
   */
  Optional<Slot> take(ImportRun run, boolean urgent) {
    run.checkAlive();
    run.address();
    if (nodesOf(run).isEmpty()) {
      run.awaitExchange();
      return Optional.empty();
    }
    return await(run, urgent);
  }

  synchronized void release(Slot slot) {
    taken.remove(slot);
    notifyAll();
  }

  private synchronized Optional<Slot> await(ImportRun run, boolean urgent) {
    waiting.add(run);
    try {
      for (Instant end = Instant.now().plusMillis(500);
          Instant.now().isBefore(end);
          Threads.waitOn(this, Duration.ofMillis(100))) {
        Optional<Slot> slot =
            nodesOf(run).stream()
                .filter(
                    node -> urgent || out(run) == 0 || (load(node) < 1 && firstInLine(run, node)))
                .min(Comparator.comparingDouble(this::load))
                .map(node -> new Slot(run, node.id()));
        if (slot.isPresent()) {
          taken.add(slot.get());
          return slot;
        }
      }
      return Optional.empty();
    } finally {
      waiting.remove(run);
      notifyAll();
    }
  }

  private boolean firstInLine(ImportRun run, Heartbeat node) {
    return waiting.stream()
        .filter(other -> other.servedBy(node))
        .min(
            comparingInt((ImportRun other) -> other.request().options().priority())
                .reversed()
                .thenComparingLong(this::out))
        .filter(run::equals)
        .isPresent();
  }

  private List<Heartbeat> nodesOf(ImportRun run) {
    return directory.taking(Role.EXCHANGE).stream().filter(run::servedBy).toList();
  }

  private long out(ImportRun run) {
    return taken.stream().filter(slot -> slot.run().equals(run)).count();
  }

  private double load(Heartbeat node) {
    return taken.stream().filter(slot -> slot.node().equals(node.id())).count()
        / (double) node.slots();
  }
}
