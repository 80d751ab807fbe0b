package dev.sluice.converter;

import static java.util.stream.Collectors.toCollection;

import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.rows.WorkingRow;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.columns.ColumnGuide;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.request.SupplierOptions;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.staging.Trial;
import dev.sluice.shared.staging.Unplaced;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Shows what a request makes of some rows, as far as it gets: a user is still setting it up. */
record TrialRun(StagingJob job, Means means) {
  Trial run(RowBatch batch) {
    ImportRequest request = job.request();
    Readings readings = new Readings(request.format(), job.conventions());
    Pipeline pipeline = null;
    ImportType type = null;
    List<Plan.Converted> rows;
    String problem = null;
    try {
      pipeline = means.pipeline(batch.header(), request);
      type = Plan.typeOf(pipeline, request.options(), means.types());
      rows =
          Plan.of(job, batch.header(), pipeline, type, means, readings::warn)
              .convert(batch.rows(), readings);
    } catch (ImportFault fault) {
      problem = fault.getMessage();
      rows = pipeline == null ? List.of() : unread(batch.rows(), pipeline, readings);
    }
    List<String> columns = pipeline == null ? List.of() : pipeline.columns();
    Secrets given = Secrets.of(batch.header(), request);
    Secrets made = Secrets.of(columns);
    ImportType offered =
        type != null
            ? type
            : means
                .types()
                .find(request.options().type())
                .orElseGet(() -> means.types().require("product"));
    List<String> targets = targets(offered);
    return new Trial(
        type == null ? null : type.name(),
        columns,
        rows.stream().map(row -> tried(row, columns, given, made)).toList(),
        targets,
        offer(offered.name(), targets),
        problem,
        Stream.concat(
                readings.warnings().stream(), Unplaced.sentences(readings.unplaced()).stream())
            .collect(toCollection(LinkedHashSet::new)),
        readings.evidence());
  }

  /**
   * The rows after the rules alone. None if those cannot run either, as when a table is missing.
   */
  private static List<Plan.Converted> unread(
      List<SourceRow> rows, Pipeline pipeline, Readings readings) {
    try {
      return rows.stream()
          .map(row -> new Plan.Converted(row, pipeline.run(row, readings), null))
          .toList();
    } catch (ImportFault again) {
      return List.of();
    }
  }

  private static Trial.Tried tried(
      Plan.Converted converted, List<String> columns, Secrets given, Secrets made) {
    WorkingRow row = converted.row();
    int line = converted.source().line();
    return new Trial.Tried(
        line,
        made.hidden(columns.stream().map(row::raw).map(given::hiddenIn).toList()),
        row.fault().map(fault -> given.hiddenIn(fault.at(line))).orElse(null),
        row.fault().map(RowFault::column).orElse(null),
        row.skipped());
  }

  /**
   * To delete, a type needs only its key. One that cannot delete tells its columns before it
   * refuses.
   */
  private List<String> targets(ImportType type) {
    Set<String> known = new TreeSet<>(type.keyColumns());
    try {
      type.reader(
          new ImportType.Header(
              List.copyOf(known),
              job.request().options().with(Behaviour.DELETE).with(SupplierOptions.NONE),
              job.request().format(),
              means.schema(),
              warning -> {},
              known::addAll));
    } catch (ImportFault refused) {
      if (known.equals(type.keyColumns())) {
        throw refused;
      }
    }
    if (type.name().equals("product")) {
      known.removeAll(ProductColumns.IGNORED);
    }
    return List.copyOf(known);
  }

  private Trial.Offer offer(String type, List<String> columns) {
    return new Trial.Offer(
        type,
        new ColumnGuide(type, means.schema()).targets(columns),
        Set.of("product", "stock", "advanced_pricing").contains(type)
            ? ownAttributes(Attribute::identifies)
            : List.of(),
        type.equals("product") ? ownAttributes(Attribute::varies) : List.of());
  }

  /** None for a login that may not read them, as one for stock alone need not. */
  private List<String> ownAttributes(Predicate<Attribute> serves) {
    try {
      return means.schema().products().attributes().values().stream()
          .filter(serves.and(Attribute::userDefined))
          .map(Attribute::code)
          .sorted()
          .toList();
    } catch (ImportFault refused) {
      return List.of();
    }
  }
}
