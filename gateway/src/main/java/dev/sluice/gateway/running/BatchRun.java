package dev.sluice.gateway.running;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.ledger.Batches;
import dev.sluice.gateway.ledger.Claims;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Passes;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.BatchResult;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Outcome;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Ticket;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.applying.WholeUnits;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.SourceSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees one batch through to its outcomes, on as many nodes as it takes. */
final class BatchRun {
  /** A batch that is with this many nodes as they die is likely what kills them. */
  private static final int MOST_LOSSES = 12;

  private static final Logger LOG = LoggerFactory.getLogger(BatchRun.class);

  private final ImportRun run;
  private final Slots slots;
  private final BatchSize size;
  private int faults;
  private int losses;

  /** Set once the batch is given up. */
  private @Nullable String cause;

  BatchRun(ImportRun run, Slots slots, BatchSize size) {
    this.run = run;
    this.slots = slots;
    this.size = size;
  }

  void begin(Batches.Open batch, Slots.Slot slot, Imports.Progress progress) {
    if (!attempt(batch, slot, progress)) {
      resume(batch.id());
    }
  }

  /** Takes over from an attempt that ended without outcomes. */
  void resume(long id) {
    while (true) {
      run.ledger.batches().fence(run.ref(), id);
      // A node that is alive may be in the middle of a write. Its next permit will be refused.
      while (run.bus.directory().nodes().stream()
          .flatMap(node -> node.serving().stream())
          .anyMatch(call -> call.startsWith(label(id) + "/"))) {
        run.checkAlive();
        Threads.pause(Duration.ofMillis(200));
      }
      Batches.Open batch = run.ledger.batches().reopen(id);
      Optional<Slots.Slot> slot = Optional.empty();
      Imports.Progress progress = run.ledger.imports().progress(run.ref());
      // A paused import finishes only the batches that it has begun to write.
      boolean untouched = batch.intended().isEmpty() && !batch.queued();
      while (slot.isEmpty()
          && cause == null
          && progress.error() == null
          && !(progress.paused() && untouched)) {
        progress = run.ledger.imports().progress(run.ref());
        slot = slots.take(run, batch.queued());
      }
      if (slot.isEmpty()) {
        giveUp(batch, progress.error());
        return;
      }
      if (attempt(batch, slot.get(), progress)) {
        return;
      }
    }
  }

  private boolean attempt(Batches.Open batch, Slots.Slot slot, Imports.Progress progress) {
    Instant began = Instant.now();
    AtomicReference<BatchResult> result = new AtomicReference<>();
    try {
      Batch work = work(batch, progress);
      run.stopping(() -> send(work, slot).ifPresent(result::set));
    } finally {
      slots.release(slot);
    }
    if (result.get() == null) {
      // Also long enough for the node's heartbeat to show whether it is still at work.
      Threads.pause(Threads.backoff(faults + 3));
      return false;
    }
    size.took(batch.rows().size(), Duration.between(began, Instant.now()));
    finish(batch, requireNonNull(result.get()));
    return true;
  }

  private Optional<BatchResult> send(Batch work, Slots.Slot slot) {
    try {
      return Optional.of(
          run.bus.call(slot.node(), Channels.APPLY, work, label(work.ticket().batch())));
    } catch (PassingFault fault) {
      LOG.info("Batch {} failed: {}", work.ticket().batch(), fault.getMessage());
      if (++faults >= PassingFault.ATTEMPTS) {
        cause = "the store failed " + faults + " attempts. The last cause: " + fault.getMessage();
      }
    } catch (HandedBack lost) {
      LOG.info(
          "Batch {} comes back from node {}: {}",
          work.ticket().batch(),
          slot.node(),
          lost.getMessage());
      if (++losses >= MOST_LOSSES) {
        cause =
            losses
                + " nodes were lost while they held its batch. The last cause: "
                + lost.getMessage();
      }
    }
    return Optional.empty();
  }

  private Batch work(Batches.Open batch, Imports.Progress progress) {
    ImportOptions options = run.request().options();
    Map<String, List<Batches.Pending>> byUnit =
        batch.rows().stream()
            .collect(groupingBy(Batches.Pending::unit, LinkedHashMap::new, Collectors.toList()));
    Set<String> partial = partial(options.withType(progress.type()), batch);
    Map<String, Map<String, String>> marks =
        run.ledger.batches().marks(run.address(), byUnit.keySet());
    List<Unit> units =
        byUnit.entrySet().stream()
            .map(
                unit ->
                    unit(
                        unit.getValue(),
                        batch,
                        progress.approved() && !Passes.checks(batch.pass()),
                        partial.contains(unit.getKey()),
                        marks.getOrDefault(unit.getKey(), Map.of())))
            .toList();
    return new Batch(
        new Ticket(run.ref(), batch.id(), batch.attempt()),
        options.withType(progress.type()),
        Passes.ofWriter(batch.pass()),
        Passes.checks(batch.pass()),
        batch.queued(),
        imageArchive(progress),
        units,
        batch.rows().stream()
            .filter(row -> creates(batch.earlier(row)))
            .map(Batches.Pending::unit)
            .collect(toSet()));
  }

  /** See {@link Unit#partial}. It is worked out only for the writers that ask. */
  private Set<String> partial(ImportOptions options, Batches.Open batch) {
    Claims claims = run.ledger.claims();
    return switch (options.type()) {
      case "shipment" -> claims.troubled(run.ref(), batch);
      case "order" ->
          Stream.of(claims.partial(run.ref(), batch), claims.besideStrays(run.ref(), batch))
              .flatMap(Set::stream)
              .collect(toSet());
      default -> WholeUnits.neededBy(options) ? claims.partial(run.ref(), batch) : Set.of();
    };
  }

  /**
   * What this import has written itself is no conflict with its preview, and nothing is in a thing
   * that it has made.
   */
  private static Unit unit(
      List<Batches.Pending> rows,
      Batches.Open batch,
      boolean approved,
      boolean partial,
      Map<String, String> marks) {
    List<Change> earlier = new ArrayList<>();
    rows.forEach(row -> earlier.addAll(batch.earlier(row)));
    boolean compared = approved && !creates(earlier);
    return new Unit(
        rows.get(0).unit(),
        rows.stream()
            .map(
                row ->
                    new Unit.Member(
                        row.number(),
                        row.line(),
                        row.item(),
                        !compared
                            ? null
                            : earlier.isEmpty()
                                ? requireNonNullElse(row.foreseen(), "[]")
                                : Change.write(
                                    Stream.concat(
                                            Change.read(row.foreseen()).stream(),
                                            earlier.stream().map(Change::settled))
                                        .toList())))
            .toList(),
        partial,
        !earlier.isEmpty(),
        marks);
  }

  private static boolean creates(List<Change> changes) {
    return changes.stream().anyMatch(change -> change.names() && change.from() == null);
  }

  private @Nullable SourceSpec imageArchive(Imports.Progress progress) {
    ImportOptions options = run.request().options();
    String named =
        options.imageArchive() != null
            ? options.imageArchive()
            : Strings.CI.endsWith(options.imagesFileDir(), ".zip") ? options.imagesFileDir() : null;
    return named != null
        ? SourceSpec.of(named)
        : progress.archive() ? run.request().source() : null;
  }

  /** Rows that were never sent go back to pending if the import is halted. */
  private void giveUp(Batches.Open batch, @Nullable String importError) {
    List<Outcome> outcomes =
        batch.rows().stream()
            .map(
                row -> {
                  boolean sent = batch.intended().containsKey(row.number());
                  if (cause == null && !sent) {
                    return new Outcome(row.number(), RowStatus.PROCESSING, null, null, null);
                  }
                  RowFault fault =
                      new RowFault(
                          RowFault.Code.NO_ANSWER,
                          "",
                          requireNonNullElse(cause, "the import stopped. " + importError)
                              + (sent
                                  ? " The row was being written, so the store may hold some of its values"
                                      + (batch.queued() ? ", or get them from its queue." : ".")
                                  : ""));
                  return new Outcome(
                      row.number(), RowStatus.FAILED, fault.code(), fault.at(row.line()), null);
                })
            .toList();
    finish(batch, new BatchResult(outcomes, Map.of(), Set.of(), Set.of()));
  }

  private void finish(Batches.Open batch, BatchResult result) {
    run.ledger
        .batches()
        .finish(run.ref(), run.address(), batch, result, run.request().options().overseen());
    if (run.secrets().any()) {
      run.ledger
          .secrets()
          .forget(batch.rows().stream().map(Batches.Pending::id).toList(), run.secrets());
    }
  }

  private static String label(long batch) {
    return "batch-" + batch;
  }
}
