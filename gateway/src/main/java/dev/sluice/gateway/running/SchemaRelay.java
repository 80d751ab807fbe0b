package dev.sluice.gateway.running;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.schema.SchemaWanted;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Has an exchange node read each part of the store's schema once, so that all of an import's
 * workers see the same.
 */
final class SchemaRelay {
  private final ImportRun run;
  private final Map<SchemaWanted.Part, CompletableFuture<String>> parts = new ConcurrentHashMap<>();

  SchemaRelay(ImportRun run) {
    this.run = run;
  }

  String part(SchemaWanted.Part part) {
    return Threads.await(parts.computeIfAbsent(part, absent -> Threads.supply(() -> read(part))));
  }

  private String read(SchemaWanted.Part part) {
    run.address();
    for (int faults = 0; ; ) {
      run.checkAlive();
      Optional<Heartbeat> node =
          run.bus.directory().taking(Role.EXCHANGE).stream()
              .filter(run::servedBy)
              .min(comparingInt(beat -> beat.serving().size()));
      if (node.isEmpty()) {
        run.awaitExchange();
        continue;
      }
      try {
        return run.bus.call(node.get().id(), Channels.DESCRIBE, new SchemaWanted(run.ref(), part));
      } catch (PassingFault fault) {
        if (++faults >= PassingFault.ATTEMPTS) {
          throw new ImportFault(
              "The store's settings could not be read: "
                  + fault.getMessage()
                  + " Check the store's URL and its logs.");
        }
      } catch (HandedBack lost) {
        clearPermits();
      }
      Threads.pause(Threads.backoff(faults + 1));
    }
  }

  /** A failure here is kept as the part's answer, so the run cannot go on. */
  private void clearPermits() {
    try {
      run.ledger.permits().clearOutsideBatches(run.ref());
    } catch (HandedBack e) {
      run.abandon();
    }
  }
}
