package dev.sluice.gateway.changes;

import static java.util.Comparator.comparing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/** What an import changes, in a few figures. It is fed one unit at a time. */
public final class ChangeSummary implements Consumer<UnitChanges.Changed> {
  private static final int MOST_MOVES = 20;
  private static final int MOST_FIELDS = 1000;

  private final boolean deletesAll;
  private final Map<String, Integer> fields = new TreeMap<>();
  private final PriorityQueue<PriceMove> moves = new PriorityQueue<>(comparing(PriceMove::size));
  private final Set<String> choosable = new TreeSet<>();
  private final GuardWatch guards;
  private int creates;
  private int updates;
  private int deletes;

  public ChangeSummary(ImportOptions options) {
    this.deletesAll = options.behaviour() == Behaviour.DELETE;
    this.guards = new GuardWatch(options.overseen().guards());
  }

  @Override
  public void accept(UnitChanges.Changed unit) {
    List<Change> changes = unit.changes();
    Optional<Change> deletion =
        changes.stream()
            .filter(change -> change.to() == null && (deletesAll || change.names()))
            .findFirst();
    if (deletion.isPresent()) {
      deletes++;
    } else if (unit.created()) {
      creates++;
    } else if (!changes.isEmpty()) {
      updates++;
      changes.stream()
          .filter(change -> !change.loose() && choosable.size() < MOST_FIELDS)
          .forEach(change -> choosable.add(change.field()));
      changes.stream()
          .map(change -> StringUtils.substringBefore(change.field(), " ("))
          .distinct()
          .filter(field -> fields.size() < MOST_FIELDS || fields.containsKey(field))
          .forEach(field -> fields.merge(field, 1, Integer::sum));
    }
    List<PriceMove> moved =
        changes.stream().flatMap(change -> PriceMove.of(unit, change).stream()).toList();
    moves.addAll(moved);
    while (moves.size() > MOST_MOVES) {
      moves.remove();
    }
    guards.see(unit, moved, deletion);
  }

  public int creates() {
    return creates;
  }

  /** The fields that it changed in things that were there before, and still are. */
  public List<String> fields() {
    return List.copyOf(choosable);
  }

  public int deletes() {
    return deletes;
  }

  public List<GuardWatch.Tripped> tripped() {
    return guards.tripped();
  }

  public ObjectNode json() {
    ObjectNode json =
        Wire.object().put("creates", creates).put("updates", updates).put("deletes", deletes);
    ObjectNode byField = json.putObject("updates_by_field");
    fields.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .forEach(field -> byField.put(field.getKey(), field.getValue()));
    return json.set(
        "largest_price_moves",
        Wire.JSON.valueToTree(
            moves.stream()
                .sorted(comparing(PriceMove::size).reversed().thenComparing(PriceMove::line))
                .toList()));
  }
}
