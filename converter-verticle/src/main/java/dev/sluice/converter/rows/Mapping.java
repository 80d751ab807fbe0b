package dev.sluice.converter.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A request's mapping, bound to a header. Every entry reads the source's own columns, so two of
 * them can swap names.
 */
final class Mapping {
  /** Fills a cell, and notes the slots that it took from. Returns whether it had a value. */
  private interface Filling {
    boolean fill(WorkingRow row, BitSet taken);
  }

  private final Map<String, Integer> slots;
  private final List<String> names;
  private final FieldTree tree;
  private final Map<String, Integer> targets = new LinkedHashMap<>();
  private final Map<String, String> targetBySource = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final List<MappingSpec> found = new ArrayList<>();
  private final List<List<Filling>> fillings = new ArrayList<>();

  /** The cells that only some rows' entries are picked from. */
  private final BitSet tested = new BitSet();

  /** Takes the source's columns with their slots, and how many slots those take. */
  Mapping(List<MappingSpec> entries, Map<String, Integer> slots, int width) {
    this.slots = new LinkedHashMap<>(slots);
    this.tree = FieldTree.of(slots);
    this.names = new ArrayList<>(Collections.nCopies(width, ""));
    slots.forEach((column, slot) -> names.set(slot, column));
    for (MappingSpec entry : entries) {
      String target = Names.column(entry.targetPath());
      int slot = targets.computeIfAbsent(target, first -> width + targets.size());
      List<Filling> ways = ways(entry, target, slot);
      if (!ways.isEmpty()) {
        found.add(entry);
        fillings.add(ways);
      } else if (!entry.optional()) {
        throw lacking(
            "The mapping", requireNonNullElse(entry.sourcePath(), target), slots.keySet());
      } else if (slots.containsKey(target)
          && entries.stream().noneMatch(other -> other.reads(target))) {
        fillings.add(List.of(copy(target, target, slot)));
      }
    }
  }

  static Optional<String> among(Set<String> columns, String name) {
    return Stream.of(Names.column(name), Names.fieldPath(name))
        .filter(columns::contains)
        .findFirst();
  }

  static ImportFault lacking(String who, String name, Collection<String> columns) {
    return new ImportFault(
        who
            + " names the column \""
            + name
            + "\", which the source does not have. The columns are: "
            + StringUtils.abbreviate(String.join(", ", columns), 2000)
            + ".");
  }

  /** The columns that it makes, with their slots. */
  Map<String, Integer> targets() {
    return targets;
  }

  /** The source's columns that it takes the place of. */
  Set<String> used() {
    return used;
  }

  /** The entries whose columns the source has. */
  List<MappingSpec> found() {
    return found;
  }

  Optional<String> targetOf(String source) {
    return among(targetBySource.keySet(), source).map(targetBySource::get);
  }

  void apply(WorkingRow row) {
    BitSet taken = new BitSet();
    for (List<Filling> ways : fillings) {
      for (Filling way : ways) {
        if (way.fill(row, taken)) {
          break;
        }
      }
    }
    for (int slot = tested.nextSetBit(0); slot >= 0; slot = tested.nextSetBit(slot + 1)) {
      if (!taken.get(slot) && !row.valuesAt(slot).isEmpty()) {
        row.warn(
            "Some entries of "
                + StringUtils.substringBefore(names.get(slot), '.')
                + " are not picked by the mapping, and were ignored.");
      }
    }
  }

  private List<Filling> ways(MappingSpec entry, String target, int slot) {
    String constant = entry.targetValue();
    if (constant != null) {
      return List.of(
          (row, taken) -> {
            row.set(target, constant);
            return true;
          });
    }
    List<Filling> ways = new ArrayList<>();
    for (String path : entry.sourcePath() == null ? List.of(target) : entry.sources()) {
      Optional<String> column =
          entry.namePath() == null ? among(slots.keySet(), path) : Optional.empty();
      List<FieldTree.Pick> picks =
          column.isEmpty() && (entry.namePath() != null || FieldTree.picks(path))
              ? picks(path)
              : List.of();
      column.ifPresent(source -> ways.add(copy(source, target, slot)));
      if (!picks.isEmpty()) {
        ways.add(
            entry.namePath() == null
                ? picked(picks, target, slot)
                : named(picks, picks(entry.namePath()), target));
      }
    }
    return ways;
  }

  private List<FieldTree.Pick> picks(String path) {
    List<FieldTree.Pick> picks = tree.find(path);
    for (FieldTree.Pick pick : picks) {
      used.add(names.get(pick.slot()));
      pick.tests().stream()
          .filter(test -> test.slot() >= 0)
          .forEach(test -> used.add(names.get(test.slot())));
      if (!pick.tests().isEmpty()) {
        tested.set(pick.slot());
      }
    }
    return picks;
  }

  private Filling copy(String source, String target, int slot) {
    int from = requireNonNull(slots.get(source));
    used.add(source);
    targetBySource.putIfAbsent(source, target);
    return (row, taken) -> {
      row.copy(from, slot);
      taken.set(from);
      return !row.valuesAt(from).isEmpty();
    };
  }

  /** Several entries that differ give a list. */
  private static Filling picked(List<FieldTree.Pick> picks, String target, int slot) {
    return (row, taken) -> {
      List<Integer> from =
          picks.stream().filter(pick -> pick.holds(row)).map(FieldTree.Pick::slot).toList();
      from.forEach(taken::set);
      List<String> values =
          from.stream()
              .flatMap(one -> row.valuesAt(one).stream())
              .map(Names::trim)
              .distinct()
              .toList();
      if (values.size() > 1) {
        row.set(target, values);
      } else if (!from.isEmpty()) {
        row.copy(from.get(0), slot);
      }
      return !from.isEmpty();
    };
  }

  /** One line of name=value for each entry. */
  private static Filling named(
      List<FieldTree.Pick> values, List<FieldTree.Pick> names, String target) {
    Map<String, Integer> nameSlots =
        names.stream()
            .collect(toMap(FieldTree.Pick::entry, FieldTree.Pick::slot, (first, again) -> first));
    return (row, taken) -> {
      StringJoiner lines = new StringJoiner("\n");
      for (FieldTree.Pick value : values) {
        if (value.holds(row)) {
          taken.set(value.slot());
          Integer name = nameSlots.get(value.entry());
          lines.add(
              StringUtils.normalizeSpace(
                  (name == null ? "" : String.join(" ", row.valuesAt(name)).replace('=', ' '))
                          .strip()
                      + "="
                      + String.join("|", row.valuesAt(value.slot())).strip()));
        }
      }
      row.set(target, lines.toString());
      return lines.length() > 0;
    };
  }
}
