package dev.sluice.converter.rows;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.Readings;
import dev.sluice.converter.values.Skus;
import dev.sluice.converter.values.Splitting;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.ConditionSpec;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.FailedRows;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** A request's mapping and rules, checked against a source's header and ready to run. */
public final class Pipeline {

  private final Map<String, Integer> slots = new LinkedHashMap<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final List<Consumer<WorkingRow>> steps = new ArrayList<>();
  private final Extensions<Rule> rules;
  private final ListColumns lists;
  private final Function<String, Splitting> splittings;
  private final Tables tables;
  private final Mapping mapping;
  private int width;

  /** {@code multiselect} and {@code splitting} take all columns, and one of them. */
  public Pipeline(
      List<String> header,
      ImportRequest request,
      Extensions<Rule> rules,
      BiPredicate<Set<String>, String> multiselect,
      BiFunction<Set<String>, String, Splitting> splitting,
      Tables tables) {
    Map<String, Splitting> known = new ConcurrentHashMap<>();
    this.splittings =
        column -> known.computeIfAbsent(column, first -> splitting.apply(columns, column));
    this.tables = tables;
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
    mapping = new Mapping(request.mapping(), slots, width);
    width += mapping.targets().size();
    columns.removeAll(mapping.used());
    slots.keySet().removeAll(mapping.used());
    columns.addAll(mapping.targets().keySet());
    slots.putAll(mapping.targets());
    steps.add(mapping::apply);
    if (columns.contains("sku")) {
      steps.add(Skus::unmark);
    }
    mapping.found().forEach(entry -> add(entry.rules()));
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

  /** Adds a blank column, unless there is one of that name. */
  public void ensure(String column) {
    if (columns.add(column)) {
      slots.put(column, width++);
    }
  }

  /**
   * The steps after a fault run too, so that a failed row still has the key that its siblings have.
   */
  public WorkingRow run(SourceRow source, Readings readings) {
    WorkingRow row = new WorkingRow(slots, width, source, readings, lists, splittings, tables);
    for (int at = 0; at < steps.size() && row.skipped() == null; at++) {
      try {
        steps.get(at).accept(row);
      } catch (RowFault fault) {
        row.fail(fault);
      }
    }
    if (source.fault() != null) {
      row.failWhole(source.fault());
    }
    return row;
  }

  private void add(List<RuleSpec> specs) {
    for (RuleSpec spec : specs.stream().sorted(comparingInt(RuleSpec::sort)).toList()) {
      Rule.Step step = RuleParameters.configure(rules.require(spec.identifier()), spec);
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

  /**
   * The column that a name stands for by now. One that the mapping has renamed still goes by the
   * source's name.
   */
  public String existing(String name, String who) {
    return Mapping.among(columns, name)
        .or(() -> mapping.targetOf(name).filter(columns::contains))
        .or(() -> Mapping.among(columns, ProductColumns.PARENT + Names.column(name)))
        .orElseThrow(() -> Mapping.lacking(who, name, columns));
  }
}
