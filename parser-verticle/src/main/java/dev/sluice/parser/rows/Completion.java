package dev.sluice.parser.rows;

import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.SourceRow;
import java.util.List;

/** Gives rows what they take from the rows above them. */
public final class Completion {
  private final ContinuedRows continued;
  private final FillDown filled;

  public Completion(ImportRequest request, Extensions<ImportType> types, List<String> header) {
    this.continued = new ContinuedRows(request, types, header);
    this.filled = new FillDown(request, header);
  }

  /** Takes the rows in their order. */
  public SourceRow of(SourceRow row) {
    return continued.completed(filled.completed(row));
  }
}
