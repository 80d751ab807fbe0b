package dev.sluice.parser;

import dev.sluice.parser.rows.Completion;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.Sampled;
import dev.sluice.shared.staging.SourceRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Takes a source's first rows, and leaves the rest unread. */
final class Sampler extends Gathering {
  private static final int ROWS = 20;
  private static final long BYTES = 1 << 20;

  private static final class Enough extends RuntimeException {
    Enough() {
      super(null, null, false, false);
    }
  }

  private final Map<String, String> format = new TreeMap<>();
  private final List<SourceRow> rows = new ArrayList<>();

  private final ImportRequest request;
  private final Extensions<ImportType> types;

  Sampler(ImportRequest request, Extensions<ImportType> types) {
    super(request, types);
    this.request = request;
    this.types = types;
  }

  /** Takes the reading of the source into this. */
  Sampled take(Runnable reading) {
    try {
      reading.run();
    } catch (Enough stopped) {
      format.put("more_rows", "true");
    }
    Completion completion = new Completion(request, types, columns());
    return new Sampled(format, columns(), rows.stream().map(completion::of).toList(), warnings());
  }

  @Override
  public void detected(String key, String value) {
    format.put(key, value);
  }

  @Override
  public void row(SourceRow row) {
    if (rows.size() >= ROWS || rows.stream().mapToLong(SourceRow::size).sum() > BYTES) {
      throw new Enough();
    }
    if (!row.blank()) {
      rows.add(row);
    }
  }
}
