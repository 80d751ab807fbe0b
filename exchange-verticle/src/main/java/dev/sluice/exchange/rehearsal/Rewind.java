package dev.sluice.exchange.rehearsal;

import static java.util.stream.Collectors.groupingBy;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Undone;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.fault.RowFault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Turns the rows of an undo into items that put the earlier values back. A value that has moved
 * since is left alone.
 */
public final class Rewind {
  private static final String LEFT_ALONE =
      "Some values have changed since the import, and were left alone. Their rows say which.";

  /** One row, and the changes that are still to be taken back, by their tie. */
  private record Job(Unit unit, Unit.Member row, String key, Map<String, List<Change>> ties) {}

  private final ItemWriter writer;
  private final Function<Batch, Outcomes> rehearsal;
  private final Outcomes outcomes;

  /** A rehearsal runs a batch without writing. */
  public Rewind(ItemWriter writer, Function<Batch, Outcomes> rehearsal, Outcomes outcomes) {
    this.writer = writer;
    this.rehearsal = rehearsal;
    this.outcomes = outcomes;
  }

  /** The batch for the writer. Rows with nothing left to do are ended. */
  public Batch of(Batch batch) {
    List<Job> jobs = batch.units().stream().map(this::job).toList();
    // Leaving a value out can bring another to light, which a fault or a later pass had hidden.
    for (List<Job> unsettled = jobs; unsettled.stream().anyMatch(job -> !job.ties().isEmpty()); ) {
      Outcomes now = rehearsal.apply(batch.with(units(unsettled)));
      unsettled =
          unsettled.stream().filter(job -> dropMoved(job, now.intended(job.row()))).toList();
    }
    jobs.stream().filter(job -> job.ties().isEmpty()).forEach(job -> outcomes.done(job.row()));
    return batch.with(units(jobs));
  }

  private Job job(Unit unit) {
    Unit.Member row = unit.rows().get(0);
    Undone undone = Wire.fromJson(row.item(), Undone.class);
    Map<String, List<Change>> ties =
        undone.changes().stream()
            .collect(groupingBy(Change::tie, LinkedHashMap::new, Collectors.toList()));
    for (List<Change> tie : List.copyOf(ties.values())) {
      Change first = tie.get(0);
      if (writer.undo(undone.key(), first).isEmpty()) {
        ties.remove(first.tie());
        if (!first.loose()) {
          outcomes.remark(
              row, first.label() + " cannot be put back to " + RowFault.shown(first.from()) + ".");
        }
      }
    }
    return new Job(unit, row, undone.key(), ties);
  }

  /** The first change of a tie knows its state from before the import. */
  private List<Unit> units(List<Job> jobs) {
    return jobs.stream()
        .filter(job -> !job.ties().isEmpty())
        .map(
            job ->
                job.unit()
                    .with(
                        job.ties().values().stream()
                            .flatMap(tie -> writer.undo(job.key(), tie.get(0)).stream())
                            .map(
                                item ->
                                    new Unit.Member(
                                        job.row().number(),
                                        job.row().line(),
                                        Wire.toJson(item),
                                        null))
                            .toList(),
                        false))
        .toList();
  }

  /** Returns whether it dropped any. */
  private boolean dropMoved(Job job, List<Change> planned) {
    int before = job.ties().size();
    Set<String> known = Set.copyOf(job.ties().keySet());
    List<Change> compared = planned.stream().filter(change -> !change.loose()).toList();
    if (!job.unit().begun()
        && compared.stream().anyMatch(change -> !known.contains(change.tie()))) {
      job.ties().clear();
      leave(job, "It was deleted or made anew since the import, and was left alone.");
    }
    for (Change change : compared) {
      List<Change> tie = job.ties().get(change.tie());
      if (tie != null && tie.stream().noneMatch(made -> made.after().equals(change.before()))) {
        job.ties().remove(change.tie());
        if (!tie.get(0).before().equals(change.before())) {
          Change made =
              tie.stream()
                  .filter(other -> other.field().equals(change.field()))
                  .findFirst()
                  .orElse(tie.get(0));
          leave(
              job,
              change.label()
                  + " was left alone: the import set "
                  + made.label()
                  + " to "
                  + RowFault.shown(made.to())
                  + ", and it is now "
                  + RowFault.shown(change.from())
                  + ".");
        }
      }
    }
    return job.ties().size() < before;
  }

  private void leave(Job job, String why) {
    outcomes.remark(job.row(), why);
    outcomes.warn(LEFT_ALONE);
  }
}
