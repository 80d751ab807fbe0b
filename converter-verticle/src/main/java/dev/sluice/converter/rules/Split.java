package dev.sluice.converter.rules;

import dev.sluice.converter.values.Lists;
import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Keeps one part of a cell, or deals its parts out to other columns. */
public final class Split implements Rule {
  @Override
  public String name() {
    return "split";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Split",
            "Splits a cell. Either keep one part, where 0 is the first and -1 the last, or name a column for each part.",
            Kind.TEXT.named("separator", "Split at").needed().suchAs("/"),
            Kind.NUMBER.named("index", "Part to keep").suchAs("0"),
            Kind.TEXTS.named("into", "Columns for the parts")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String separator = parameters.text("separator");
    Optional<Integer> index = parameters.optionalWhole("index", -1000, 1000);
    List<String> into = parameters.optionalTexts("into").stream().map(Names::column).toList();
    if (index.isPresent() == !into.isEmpty()) {
      throw new BadParameter("index", "or \"into\" must be given, and not both.");
    }
    if (index.isPresent()) {
      return (CellRule) cell -> part(Lists.places(cell, separator), index.get());
    }
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {
        List<String> parts = Lists.places(row.text(column), separator);
        if (parts.size() > into.size()) {
          throw RowFault.value(
              column,
              row.text(column),
              "has "
                  + parts.size()
                  + " parts, and the rule split has columns for "
                  + into.size()
                  + ".");
        }
        IntStream.range(0, into.size()).forEach(i -> row.set(into.get(i), part(parts, i)));
      }

      @Override
      public void reshape(Set<String> columns, String column) {
        columns.addAll(into);
      }
    };
  }

  /** From 0, or from -1 for the last. */
  private static String part(List<String> parts, int index) {
    int at = index < 0 ? parts.size() + index : index;
    return at >= 0 && at < parts.size() ? parts.get(at) : "";
  }
}
