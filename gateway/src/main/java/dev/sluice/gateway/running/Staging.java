package dev.sluice.gateway.running;

import dev.sluice.gateway.ledger.Passes;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.staging.Evidence;
import dev.sluice.shared.staging.Parsed;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.staging.Unplaced;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has the workers read a source into the ledger, as often as it takes to get one whole, settled
 * version.
 */
final class Staging {
  private static final List<Role> STAGES = List.of(Role.RETRIEVAL, Role.PARSER, Role.CONVERTER);
  private static final int MOST_UNPLACED = 10_000;
  private static final Logger LOG = LoggerFactory.getLogger(Staging.class);

  private final ImportRun run;
  private final Map<String, Evidence> evidence = new TreeMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<List<String>, Unplaced> unplaced = new LinkedHashMap<>();
  private int attempt;

  Staging(ImportRun run) {
    this.run = run;
  }

  void run(Semaphore stagings) {
    // The first contact with the store, so that a wrong login shows before a long download.
    run.store.part(SchemaWanted.Part.SITES);
    run.takeStoreGuards();
    Long undone = run.request().options().overseen().undoes();
    if (undone != null) {
      new UndoStaging(run, undone).run();
      return;
    }
    Map<String, Convention> used = Map.of();
    for (int readings = 1; ; readings++) {
      Parsed parsed = readWhole(used, stagings);
      Conventions conventions = new Conventions(evidence());
      if (conventions.settled().equals(used) || run.request().options().applyWhileStaging()) {
        Stream<String> borrowed = used.isEmpty() ? Stream.empty() : conventions.warnings().stream();
        Stream<String> empty =
            parsed.rows() == 0
                ? Stream.of("The source has a header, but no rows.")
                : Stream.empty();
        ImportOptions options = run.request().options();
        int added =
            options.supplied().variants() == null
                ? 0
                : run.ledger.groups().arrangeAll(run.ref(), Passes.first(options), run::checkAlive);
        List<Unplaced> values = unplaced();
        if (!values.isEmpty()) {
          run.ledger.imports().noteUnplaced(run.ref().id(), values);
        }
        run.ledger
            .stagedRows()
            .end(
                run.ref(),
                new Parsed(parsed.rows() + added, parsed.archive(), List.of()),
                used,
                Stream.of(
                        parsed.warnings().stream(),
                        Unplaced.sentences(values).stream(),
                        warnings().stream(),
                        borrowed,
                        empty)
                    .flatMap(texts -> texts)
                    .toList());
        return;
      }
      if (readings == PassingFault.ATTEMPTS) {
        throw new ImportFault(
            "The source writes its numbers or dates differently each time that it is read. Set format.decimalSeparator and format.dateFormat.");
      }
      used = conventions.settled();
    }
  }

  /** Takes a converter's batch. */
  void add(ItemBatch batch) {
    run.ledger.stagedRows().add(batch, Passes.first(run.request().options()));
    synchronized (this) {
      if (batch.attempt() == attempt) {
        batch.evidence().forEach((column, more) -> evidence.merge(column, more, Evidence::plus));
        batch.warnings().stream().filter(warning -> warnings.size() < 100).forEach(warnings::add);
        batch.unplaced().forEach(value -> value.countIn(unplaced, MOST_UNPLACED));
      }
    }
  }

  private Parsed readWhole(Map<String, Convention> conventions, Semaphore stagings) {
    for (int faults = 0; ; ) {
      awaitStages();
      stagings.acquireUninterruptibly();
      try {
        return run.bus.call(
            run.bus.leastBusy(Role.PARSER),
            Channels.PARSE,
            new StagingJob(run.ref(), begin(), run.request(), conventions));
      } catch (PassingFault fault) {
        LOG.info("Reading the source failed: {}", fault.getMessage());
        if (++faults >= PassingFault.ATTEMPTS) {
          throw new ImportFault(fault.getMessage() + " It was tried " + faults + " times.");
        }
      } catch (HandedBack lost) {
        if (run.ledger.imports().progress(run.ref()).error() != null) {
          throw new ImportFault("The import has stopped.");
        }
        run.waiting(lost.getMessage() + " The source will be read again.");
      } finally {
        stagings.release();
      }
      Threads.pause(Threads.backoff(faults + 2));
    }
  }

  private void awaitStages() {
    for (Role role : STAGES) {
      while (run.bus.directory().taking(role).isEmpty()) {
        run.awaitRole(role);
      }
    }
    run.checkAlive();
  }

  private int begin() {
    int next =
        run.ledger.stagedRows().begin(run.ref(), run.request().options().applyWhileStaging());
    synchronized (this) {
      attempt = next;
      evidence.clear();
      warnings.clear();
      unplaced.clear();
    }
    return next;
  }

  private synchronized Map<String, Evidence> evidence() {
    return new TreeMap<>(evidence);
  }

  private synchronized List<Unplaced> unplaced() {
    return List.copyOf(unplaced.values());
  }

  private synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
