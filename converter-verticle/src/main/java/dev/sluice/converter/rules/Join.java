package dev.sluice.converter.rules;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;

/** Joins the cells of other columns, leaving out the blank ones. */
public final class Join implements Rule {
  @Override
  public String name() {
    return "join";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Join columns",
            "Joins the cells of other columns, and leaves out the blank ones.",
            Kind.COLUMNS.named("columns", "Columns").needed(),
            Kind.TEXT.named("separator", "Sign between them").suchAs(",")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    List<String> columns = parameters.optionalTexts("columns").stream().map(Names::column).toList();
    if (columns.isEmpty()) {
      throw new BadParameter("columns", "cannot be empty.");
    }
    String separator = parameters.optionalText("separator").orElse(",");
    return new Fill(
        columns,
        (row, column) ->
            columns.stream().filter(row::hasValue).map(row::text).collect(joining(separator)));
  }
}
