package dev.sluice.converter;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.rows.WorkingRow;
import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.staging.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Shows what a request makes of some rows, as far as it gets: a user is still setting it up. */
record TrialRun(
    StagingJob job, Extensions<Rule> rules, Extensions<ImportType> types, StoreSchema schema) {

  Trial run(RowBatch batch) {
    ImportRequest request = job.request();
    Readings readings = new Readings(request.format(), job.conventions());
    Pipeline pipeline = null;
    ImportType type = null;
    ImportType.ItemReader reader = null;
    String problem = null;
    try {
      pipeline =
          new Pipeline(
              batch.header(),
              request,
              rules,
              (all, column) -> ListColumns.multiselect(schema, all, column));
      type = Conversion.typeOf(request.options(), pipeline.columns(), types);
      pipeline.rename(type.columnAliases());
      reader =
          type.reader(
              new ImportType.Header(
                  pipeline.columns(), request.options(), request.format(), schema, readings::warn));
    } catch (ImportFault fault) {
      problem = fault.getMessage();
    }
    List<Trial.Tried> rows = new ArrayList<>();
    for (SourceRow row : batch.rows()) {
      if (pipeline != null) {
        rows.add(attempt(row, pipeline, reader, readings, Secrets.of(batch.header(), request)));
      }
    }
    return new Trial(
        type == null ? null : type.name(),
        pipeline == null ? List.of() : pipeline.columns(),
        rows,
        targets(
            type != null
                ? type
                : types.find(request.options().type()).orElseGet(() -> types.require("product"))),
        problem,
        readings.warnings(),
        readings.evidence());
  }

  private static Trial.Tried attempt(
      SourceRow source,
      Pipeline pipeline,
      ImportType.@Nullable ItemReader reader,
      Readings readings,
      Secrets secrets) {
    WorkingRow row = pipeline.start(source, readings);
    RowFault fault =
        source.fault() == null ? null : new RowFault(RowFault.Code.BAD_ROW, "", source.fault());
    try {
      pipeline.read(row, reader == null || fault != null ? cells -> cells : reader::read);
    } catch (RowFault thrown) {
      fault = requireNonNullElse(fault, thrown);
      pipeline.runRest(row);
    }
    return new Trial.Tried(
        source.line(),
        Secrets.of(pipeline.columns())
            .hidden(pipeline.columns().stream().map(row::raw).map(secrets::hiddenIn).toList()),
        fault == null ? null : secrets.hiddenIn(fault.at(source.line())),
        fault == null ? null : fault.column(),
        row.skipped());
  }

  /** To delete, a type needs only its key, so it has no reason to refuse this header. */
  private List<String> targets(ImportType type) {
    Set<String> known = new TreeSet<>(type.keyColumns());
    type.reader(
        new ImportType.Header(
            List.copyOf(known),
            job.request().options().with(Behaviour.DELETE),
            job.request().format(),
            schema,
            warning -> {},
            known::addAll));
    known.removeAll(ProductColumns.IGNORED);
    return List.copyOf(known);
  }
}
