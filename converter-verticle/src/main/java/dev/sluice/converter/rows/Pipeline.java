package dev.sluice.converter.rows;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.Readings;
import dev.sluice.converter.values.Skus;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.ConditionSpec;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.FailedRows;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/** A request's mapping and rules, checked against a source's header and ready to run. */
public final class Pipeline {

  private final Map<String, Integer> slots = new HashMap<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final List<Consumer<WorkingRow>> steps = new ArrayList<>();
  private final Extensions<Rule> rules;
  private final ListColumns lists;
  private int width;

  /** {@code multiselect} takes all columns, and one of them. */
  public Pipeline(
      List<String> header,
      ImportRequest request,
      Extensions<Rule> rules,
      BiPredicate<Set<String>, String> multiselect) {
    this.lists =
        new ListColumns(
            request.format().listSeparator(), column -> multiselect.test(columns, column));
    this.rules = rules;
    for (String given : header) {
      String column = Names.column(given);
      if (!column.isEmpty() && !FailedRows.added(column)) {
        if (!columns.add(column)) {
          throw new ImportFault(
              "The header has the column \"" + column + "\" twice. Remove or rename one.");
        }
        slots.put(column, width);
      }
      width++;
    }
    map(request.mapping());
    if (columns.contains("sku")) {
      steps.add(Skus::unmark);
    }
    request.mapping().forEach(mapping -> add(mapping.rules()));
    add(request.rules());
  }

  /**
   * Gives columns other names, once the rules have run. One whose new name is taken keeps its own.
   */
  public void rename(Map<String, String> names) {
    names.forEach(
        (from, to) -> {
          if (columns.contains(from) && columns.add(to)) {
            columns.remove(from);
            int slot = width++;
            int source = requireNonNull(slots.get(from));
            slots.put(to, slot);
            steps.add(row -> row.copy(source, slot));
          }
        });
  }

  /** The columns that remain at the end. */
  public List<String> columns() {
    return List.copyOf(columns);
  }

  public WorkingRow start(SourceRow source, Readings readings) {
    return new WorkingRow(slots, width, source, readings, lists);
  }

  /**
   * Runs the rules, and reads the row unless they skip it. A value of two readings fails the row
   * only at the end, so that one pass shows every column that has such values.
   */
  public Optional<Object> read(WorkingRow row, Function<Cells, Object> reader) {
    Optional<Object> item;
    try {
      run(row);
      item = row.skipped() == null ? Optional.of(reader.apply(row)) : Optional.empty();
    } catch (RowFault fault) {
      throw row.doubt().orElse(fault);
    }
    if (row.doubt().isPresent()) {
      throw row.doubt().get();
    }
    return item;
  }

  private void run(WorkingRow row) {
    while (row.nextStep < steps.size() && row.skipped() == null) {
      steps.get(row.nextStep++).accept(row);
    }
  }

  /**
   * Runs the steps after a fault, so that a failed row still has the key that its siblings have.
   */
  public void runRest(WorkingRow row) {
    try {
      run(row);
    } catch (RowFault another) {
      runRest(row);
    }
  }

  /** Every mapping reads the source's own columns, so two of them can swap names. */
  private void map(List<MappingSpec> mappings) {
    Map<String, Integer> targets = new LinkedHashMap<>();
    Set<String> renamed = new HashSet<>();
    for (MappingSpec mapping : mappings) {
      String target = Names.column(mapping.targetPath());
      String constant = mapping.targetValue();
      int slot = width++;
      targets.put(target, slot);
      if (constant != null) {
        steps.add(row -> row.set(target, constant));
      } else {
        String source = existing(requireNonNullElse(mapping.sourcePath(), target), "The mapping");
        int from = requireNonNull(slots.get(source));
        renamed.add(source);
        steps.add(row -> row.copy(from, slot));
      }
    }
    columns.removeAll(renamed);
    slots.keySet().removeAll(renamed);
    columns.addAll(targets.keySet());
    slots.putAll(targets);
  }

  private void add(List<RuleSpec> specs) {
    for (RuleSpec spec : specs.stream().sorted(comparingInt(RuleSpec::sort)).toList()) {
      Rule.Step step =
          RuleParameters.configure(rules.require(spec.identifier()), spec.parameters());
      String who = "The rule " + spec.identifier();
      ConditionSpec when = spec.condition();
      Predicate<Cells> condition =
          when == null ? row -> true : new Condition(existing(when.column(), who), when);
      List<String> targets = spec.applyTo().stream().map(Names::column).toList();
      for (String target : targets) {
        for (String column : step.reads(target)) {
          slots.putIfAbsent(column, slots.get(existing(column, who)));
        }
        Set<String> before = Set.copyOf(columns);
        step.reshape(columns, target);
        if (when != null) {
          columns.addAll(before);
        }
        columns.forEach(column -> slots.computeIfAbsent(column, added -> width++));
      }
      steps.add(
          row -> {
            if (condition.test(row)) {
              targets.forEach(target -> step.apply(row, target));
            }
          });
    }
  }

  private String existing(String name, String who) {
    String column = Names.column(name);
    String path = Names.fieldPath(name);
    if (!columns.contains(column) && columns.contains(path)) {
      return path;
    }
    if (!columns.contains(column)) {
      throw new ImportFault(
          who
              + " names the column \""
              + name
              + "\", which the source does not have. The columns are: "
              + StringUtils.abbreviate(String.join(", ", columns), 2000)
              + ".");
    }
    return column;
  }
}
