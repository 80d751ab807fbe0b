package dev.sluice.converter;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.rows.WorkingRow;
import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.channels.StagedRow;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.StagingJob;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The conversion of one source: its mapping and rules, and then its import type. */
public final class Conversion {
  private static final int LONGEST_KEY = 255;

  private record Plan(
      Pipeline pipeline,
      ImportType type,
      ImportType.ItemReader reader,
      Secrets secrets,
      Set<String> warnings) {}

  private final StagingJob job;
  private final Extensions<Rule> rules;
  private final Extensions<ImportType> types;
  private final StoreSchema schema;
  private @Nullable Plan plan;

  public Conversion(
      StagingJob job, Extensions<Rule> rules, Extensions<ImportType> types, StoreSchema schema) {
    this.job = job;
    this.rules = rules;
    this.types = types;
    this.schema = schema;
  }

  public ItemBatch convert(RowBatch batch) {
    Plan known = plan(batch.header());
    Readings readings = new Readings(job.request().format(), job.conventions());
    known.warnings().forEach(readings::warn);
    List<StagedRow> rows = batch.rows().stream().map(row -> convert(row, known, readings)).toList();
    return new ItemBatch(
        job.ref(),
        job.attempt(),
        known.type().name(),
        known.reader().light(),
        batch.header(),
        batch.first(),
        rows,
        readings.evidence(),
        readings.warnings());
  }

  private static StagedRow convert(SourceRow source, Plan plan, Readings readings) {
    WorkingRow row = plan.pipeline().start(source, readings);
    try {
      if (source.fault() != null) {
        return staged(
            source, row, plan, null, new RowFault(RowFault.Code.BAD_ROW, "", source.fault()));
      }
      return staged(
          source,
          row,
          plan,
          plan.pipeline().read(row, plan.reader()::read).map(Wire::toJson).orElse(null),
          null);
    } catch (RowFault fault) {
      return staged(source, row, plan, null, fault);
    }
  }

  private static StagedRow staged(
      SourceRow source,
      WorkingRow row,
      Plan plan,
      @Nullable String item,
      @Nullable RowFault fault) {
    if (fault != null) {
      plan.pipeline().runRest(row);
    }
    String given = plan.reader().key(row);
    String key =
        StringUtils.left(fault == null ? given : plan.secrets().hiddenIn(given), LONGEST_KEY);
    String unit = plan.reader().unit(key);
    String cells = Wire.toJson(source.cells());
    String exact =
        source.exact().isEmpty()
            ? null
            : source.exact().stream().map(String::valueOf).collect(joining(","));
    if (fault != null) {
      return new StagedRow(
          source.line(),
          key,
          unit,
          cells,
          exact,
          null,
          RowStatus.FAILED,
          fault.code(),
          plan.secrets().hiddenIn(fault.at(source.line())));
    }
    return new StagedRow(
        source.line(),
        key,
        unit,
        cells,
        exact,
        item,
        item == null ? RowStatus.SKIPPED : RowStatus.PENDING,
        null,
        row.skipped());
  }

  private synchronized Plan plan(List<String> header) {
    if (plan == null) {
      ImportRequest request = job.request();
      Set<String> warnings = new LinkedHashSet<>();
      Pipeline pipeline =
          new Pipeline(
              header,
              request,
              rules,
              (all, column) -> ListColumns.multiselect(schema, all, column));
      ImportType type = typeOf(request.options(), pipeline.columns(), types);
      pipeline.rename(type.columnAliases());
      plan =
          new Plan(
              pipeline,
              type,
              type.reader(
                  new ImportType.Header(
                      pipeline.columns(),
                      request.options(),
                      request.format(),
                      schema,
                      warnings::add)),
              Secrets.of(header, request),
              warnings);
    }
    return plan;
  }

  static ImportType typeOf(
      ImportOptions options, List<String> columns, Extensions<ImportType> types) {
    if (!options.type().equals(ImportOptions.GUESSED_TYPE)) {
      return types.require(options.type());
    }
    Set<String> names = Set.copyOf(columns);
    return types.all().stream()
        .filter(type -> type.likelihood(names) > 0)
        .max(comparingInt(type -> type.likelihood(names)))
        .orElseThrow(
            () ->
                new ImportFault(
                    "The header does not show what kind of data this is: it has no key column such as \"sku\". Its columns are: "
                        + StringUtils.abbreviate(String.join(", ", columns), 600)
                        + ". Add the column, or rename one with mapping."));
  }
}
