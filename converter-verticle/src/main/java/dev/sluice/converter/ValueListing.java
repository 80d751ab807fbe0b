package dev.sluice.converter;

import dev.sluice.converter.choices.Choices;
import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.staging.ColumnValues;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.ValueCounts;
import dev.sluice.shared.staging.ValuesWanted;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Lists the values that a request's mapping and rules leave in one column. */
final class ValueListing {
  private final ImportRequest request;
  private final Means means;
  private final Pipeline pipeline;
  private final String column;
  private final Secrets secrets;

  /** Throws an ImportFault if the request does not fit the header. */
  ValueListing(ValuesWanted wanted, List<String> header, Means means) {
    this.request = wanted.job().request();
    this.means = means;
    this.pipeline = means.pipeline(header, request);
    this.column = pipeline.existing(wanted.column(), "The request");
    this.secrets = Secrets.of(header, request);
    if (Secrets.of(List.of(column)).any()
        || secrets.places().stream()
            .anyMatch(at -> request.mapped(header.get(at)).equals(column))) {
      throw new ImportFault(
          "The column " + column + " holds secrets, so its values are not listed.");
    }
  }

  /** Not in rows that a rule skips, or whose cells are out of place. */
  ValueCounts count(List<SourceRow> rows) {
    Readings readings = new Readings(request.format(), Map.of());
    ValueCounts.Counter counter = new ValueCounts.Counter();
    rows.stream()
        .filter(source -> source.fault() == null)
        .map(source -> pipeline.run(source, readings))
        .filter(row -> row.skipped() == null)
        .flatMap(row -> row.parts(column).stream())
        .forEach(value -> counter.add(secrets.hiddenIn(value), 1));
    return counter.counts();
  }

  ColumnValues match(ValueCounts counts) {
    Choices choices = means.choices(request, pipeline.columns(), column);
    Function<String, Optional<String>> nearest = choices.nearest();
    return new ColumnValues(
        counts.byValue().entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(
                count -> {
                  boolean known = choices.has(count.getKey());
                  return new ColumnValues.Item(
                      count.getKey(),
                      count.getValue(),
                      known,
                      known ? null : nearest.apply(count.getKey()).orElse(null));
                })
            .toList(),
        choices.all(),
        counts.truncated());
  }
}
