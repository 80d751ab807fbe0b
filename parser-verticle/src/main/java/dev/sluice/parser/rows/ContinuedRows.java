package dev.sluice.parser.rows;

import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.FailedRows;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Completes the rows that go on with the one above, such as a customer's further addresses. Batches
 * are converted apart, so it is done here.
 */
final class ContinuedRows {
  private final List<Integer> carried;
  private final List<Integer> keys;
  private @Nullable SourceRow above;

  ContinuedRows(ImportRequest request, Extensions<ImportType> types, List<String> header) {
    List<String> columns = header.stream().map(Names::column).map(request::mapped).toList();
    Optional<ImportType> type = ImportType.of(types, request.options().type(), columns);
    carried =
        IntStream.range(0, columns.size())
            .filter(
                at ->
                    !FailedRows.added(columns.get(at))
                        && type.filter(one -> one.carriesDown(columns.get(at))).isPresent())
            .boxed()
            .toList();
    keys =
        carried.stream()
            .filter(at -> type.orElseThrow().keyColumns().contains(columns.get(at)))
            .toList();
  }

  SourceRow completed(SourceRow row) {
    SourceRow first = above;
    if (carried.isEmpty()
        || row.fault() != null
        || carried.stream().anyMatch(at -> !row.cell(at).isBlank())) {
      // Whose a row is cannot be told after one whose cells are out of place.
      above = row.fault() == null ? row : null;
      // Such a row with no key is still held against the one above, or an order would lack an item.
      return row.fault() != null
              && first != null
              && keys.size() == 1
              && row.cell(keys.get(0)).isBlank()
          ? row.with(keys.get(0), first)
          : row;
    }
    SourceRow completed = row;
    for (int at : carried) {
      completed = first == null ? row : completed.with(at, first);
    }
    return completed;
  }
}
