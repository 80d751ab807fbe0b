package dev.sluice.parser;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.FailedRows;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Completes the rows that go on with the one above, such as a customer's further addresses. Batches
 * are converted apart, so it is done here.
 */
final class ContinuedRows {
  private final List<Integer> carried;
  private @Nullable SourceRow above;

  ContinuedRows(ImportRequest request, Extensions<ImportType> types, List<String> header) {
    List<String> columns =
        header.stream()
            .map(Names::column)
            .map(
                column ->
                    request.mapping().stream()
                        .filter(
                            entry ->
                                entry.sourcePath() != null
                                    && Names.column(entry.sourcePath()).equals(column))
                        .map(entry -> Names.column(entry.targetPath()))
                        .findFirst()
                        .orElse(column))
            .toList();
    Set<String> names = Set.copyOf(columns);
    Optional<ImportType> type =
        types
            .find(request.options().type())
            .or(
                () ->
                    types.all().stream()
                        .filter(one -> one.likelihood(names) > 0)
                        .max(comparingInt(one -> one.likelihood(names))));
    carried =
        IntStream.range(0, columns.size())
            .filter(
                at ->
                    !FailedRows.added(columns.get(at))
                        && type.filter(one -> one.carriesDown(columns.get(at))).isPresent())
            .boxed()
            .toList();
  }

  SourceRow completed(SourceRow row) {
    SourceRow first = above;
    if (carried.isEmpty()
        || row.fault() != null
        || carried.stream().anyMatch(at -> !cell(row, at).isBlank())) {
      // Whose a row is cannot be told after one whose cells are out of place.
      above = row.fault() == null ? row : null;
      return row;
    }
    if (first == null) {
      return row;
    }
    return new SourceRow(
        row.line(),
        IntStream.range(0, Math.max(first.cells().size(), row.cells().size()))
            .mapToObj(at -> cell(carried.contains(at) ? first : row, at))
            .toList(),
        row.exact(),
        null,
        row.lists());
  }

  private static String cell(SourceRow row, int at) {
    return at < row.cells().size() ? row.cells().get(at) : "";
  }
}
