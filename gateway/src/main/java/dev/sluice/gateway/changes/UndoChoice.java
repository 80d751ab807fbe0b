package dev.sluice.gateway.changes;

import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.request.UndoScope;
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Picks from an import's changes those that an undo is to put back, and notes what it has met. */
public final class UndoChoice {
  private final UndoScope scope;
  private final Set<String> keys;
  private final Set<String> fields;
  private final Set<String> keysMet = new HashSet<>();
  private final Set<String> fieldsMet = new HashSet<>();
  private final Set<String> along = new TreeSet<>();
  private boolean any;

  public UndoChoice(UndoScope scope) {
    this.scope = scope;
    this.keys = scope.keys().stream().map(Names::key).collect(toSet());
    this.fields = Set.copyOf(scope.fields());
  }

  /**
   * Values that stand and fall together, such as a quantity and its status, are picked together.
   */
  public UnitChanges.Changed pick(UnitChanges.Changed unit) {
    List<Change> named = unit.changes().stream().filter(this::named).toList();
    if (!keys.isEmpty()) {
      String key = Names.key(unit.key());
      if (unit.changes().isEmpty() || !keys.contains(key)) {
        return unit.with(List.of());
      }
      keysMet.add(key);
    }
    any |= !named.isEmpty();
    if (fields.isEmpty() || (unit.created() && !named.isEmpty())) {
      return unit;
    }
    Set<String> ties = named.stream().map(Change::tie).collect(toSet());
    List<Change> picked =
        unit.changes().stream().filter(change -> ties.contains(change.tie())).toList();
    picked.stream()
        .filter(change -> !named.contains(change))
        .map(Change::field)
        .forEach(along::add);
    return unit.with(picked);
  }

  /** The keys that were asked for, and that no change had. */
  public List<String> unknownKeys() {
    return scope.keys().stream().filter(key -> !keysMet.contains(Names.key(key))).toList();
  }

  public List<String> unknownFields() {
    return scope.fields().stream().filter(field -> !fieldsMet.contains(field)).toList();
  }

  /** The fields that were not asked for, and were picked for another's sake. */
  public Set<String> along() {
    return along;
  }

  public boolean pickedAny() {
    return any;
  }

  /** The name that a summary has, such as tier_price, stands for all that it counts. */
  private boolean named(Change change) {
    List<String> asked =
        Stream.of(change.field(), StringUtils.substringBefore(change.field(), " ("))
            .filter(fields::contains)
            .toList();
    fieldsMet.addAll(asked);
    return fields.isEmpty() || !asked.isEmpty();
  }
}
