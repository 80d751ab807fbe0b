package dev.sluice.parser;

import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What every taker of a parser's output needs: which columns mark the header, the header itself,
 * and the warnings.
 */
abstract class Gathering implements Parser.Output {
  private final Set<String> expected = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private List<String> header = List.of();

  Gathering(ImportRequest request, Extensions<ImportType> types) {
    types
        .find(request.options().type())
        .map(List::of)
        .orElse(types.all())
        .forEach(type -> expected.addAll(type.keyColumns()));
    request.mapping().stream()
        .flatMap(entry -> entry.sources().stream())
        .map(Names::column)
        .forEach(expected::add);
    request
        .rules()
        .forEach(rule -> rule.applyTo().stream().map(Names::column).forEach(expected::add));
  }

  @Override
  public boolean expects(String column) {
    return column.length() < 256 && expected.contains(Names.column(column));
  }

  @Override
  public void header(List<String> columns) {
    header = List.copyOf(columns);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  List<String> columns() {
    if (header.isEmpty()) {
      throw new ImportFault("The source is empty: it has no header and no rows. Check the file.");
    }
    return header;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
