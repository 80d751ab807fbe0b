package dev.sluice.exchange.rehearsal;

import static java.util.Comparator.comparing;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.fault.RowFault;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fails the approved rows whose values in the store have moved since their preview. */
public final class Conflicts {
  private Conflicts() {}

  /** The batch without those rows. A rehearsal runs a batch without writing. */
  public static Batch without(Batch batch, Function<Batch, Outcomes> rehearsal, Outcomes outcomes) {

    List<Unit> approved =
        batch.units().stream().filter(unit -> unit.rows().get(0).approved() != null).toList();
    if (approved.isEmpty()) {
      return batch;
    }
    Outcomes now = rehearsal.apply(batch.with(approved));
    for (Unit unit : approved) {
      List<Change> seen =
          unit.rows().stream().flatMap(row -> Change.read(row.approved()).stream()).toList();
      for (Unit.Member row : unit.rows()) {
        now.intended(row).stream()
            .filter(change -> moved(change, seen))
            .min(comparing(change -> Objects.equals(change.from(), shownAs(change, seen))))
            .ifPresent(change -> outcomes.fail(row, conflict(change, seen)));
      }
    }
    return batch.with(
        batch.units().stream()
            .map(
                unit -> {
                  List<Unit.Member> left =
                      unit.rows().stream().filter(row -> !outcomes.failed(row)).toList();
                  return unit.with(left, unit.partial() || left.size() < unit.rows().size());
                })
            .filter(unit -> !unit.rows().isEmpty())
            .toList());
  }

  private static boolean moved(Change change, List<Change> seen) {
    return !change.loose()
        && seen.stream()
            .noneMatch(
                other ->
                    !other.loose()
                        && other.tie().equals(change.tie())
                        && other.before().equals(change.before()));
  }

  /** A value that the preview did not list was as the row wants it. */
  private static @Nullable String shownAs(Change change, List<Change> seen) {
    return seen.stream()
        .filter(other -> other.label().equals(change.label()))
        .findFirst()
        .orElse(new Change("", change.to(), null))
        .from();
  }

  private static RowFault conflict(Change change, List<Change> seen) {
    return new RowFault(
        RowFault.Code.CONFLICT,
        change.field(),
        "it has changed in the store since the preview. It was "
            + RowFault.shown(shownAs(change, seen))
            + ", is now "
            + RowFault.shown(change.from())
            + ", and the row has "
            + RowFault.shown(change.to())
            + ". To write it all the same, send the row again.");
  }
}
