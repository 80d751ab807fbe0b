package dev.sluice.gateway.running;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import dev.sluice.shared.bus.Channel;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.staging.MatchWanted;
import dev.sluice.shared.staging.Matches;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Passes workers' questions about the store on to an exchange node. Each part of the schema is read
 * once, so that all of an import's workers see the same.
 */
final class StoreRelay {
  private final ImportRun run;
  private final Map<SchemaWanted.Part, CompletableFuture<String>> parts = new ConcurrentHashMap<>();

  StoreRelay(ImportRun run) {
    this.run = run;
  }

  String part(SchemaWanted.Part part) {
    return Threads.await(
        parts.computeIfAbsent(
            part,
            absent ->
                Threads.supply(
                    () ->
                        ask(
                            Channels.DESCRIBE,
                            new SchemaWanted(run.ref(), part),
                            comparingInt(beat -> beat.serving().size()),
                            "settings"))));
  }

  /** Always by the same node, which keeps what it has read and been asked. */
  Matches match(MatchWanted wanted) {
    return ask(Channels.FIND, wanted, comparing(Heartbeat::id), "products");
  }

  private <Q, A> A ask(
      Channel<Q, A> channel, Q question, Comparator<Heartbeat> preference, String subject) {
    run.address();
    for (int faults = 0; ; ) {
      run.checkAlive();
      Optional<Heartbeat> node =
          run.bus.directory().taking(Role.EXCHANGE).stream().filter(run::servedBy).min(preference);
      if (node.isEmpty()) {
        run.awaitExchange();
        continue;
      }
      try {
        return run.bus.call(node.get().id(), channel, question);
      } catch (PassingFault fault) {
        if (++faults >= PassingFault.ATTEMPTS) {
          throw new ImportFault(
              "The store's "
                  + subject
                  + " could not be read: "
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
