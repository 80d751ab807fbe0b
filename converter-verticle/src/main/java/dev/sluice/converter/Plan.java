package dev.sluice.converter;

import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.rows.WorkingRow;
import dev.sluice.converter.values.Readings;
import dev.sluice.converter.values.TextTemplate;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeNames;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.SupplierOptions;
import dev.sluice.shared.request.VariantsSpec;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.schema.SupplierAttributes;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * How the rows under one header become items: the mapping and rules, the search for their products,
 * and the import type's reader.
 */
record Plan(
    Pipeline pipeline, ImportType type, ImportType.ItemReader reader, Optional<Matching> matching) {
  /** A row, and its item unless it has failed or was skipped. */
  record Converted(SourceRow source, WorkingRow row, @Nullable Object item) {}

  /** Also gives the pipeline the columns that the type expects. Throws an ImportFault. */
  static ImportType typeOf(Pipeline pipeline, ImportOptions options, Extensions<ImportType> types) {
    if (options.supplied().matchBy() != null) {
      pipeline.ensure("sku");
    }
    ImportType type =
        !options.type().equals(ImportOptions.GUESSED_TYPE)
            ? types.require(options.type())
            : ImportType.of(types, options.type(), pipeline.columns())
                .orElseThrow(
                    () ->
                        new ImportFault(
                            "The header does not show what kind of data this is: it has no key column such as \"sku\". Its columns are: "
                                + StringUtils.abbreviate(String.join(", ", pipeline.columns()), 600)
                                + ". Add the column, or rename one with mapping."));
    pipeline.rename(type.columnAliases());
    return type;
  }

  /** Throws an ImportFault if the request does not fit the header or the store. */
  static Plan of(
      StagingJob job,
      List<String> header,
      Pipeline pipeline,
      ImportType type,
      Means means,
      Consumer<String> warnings) {
    ImportRequest request = job.request();
    SupplierOptions supplier = request.options().supplied();
    try {
      supplier.checkType(type.name());
      SupplierAttributes.check(supplier, means.schema()::products);
    } catch (BadParameter bad) {
      throw new ImportFault(bad.field() + " " + bad.getMessage());
    }
    Optional<Matching> matching =
        Optional.ofNullable(supplier.matchBy())
            .map(
                code ->
                    new Matching(
                        columnOf(code, pipeline, means.schema()),
                        job,
                        type.name().equals("product"),
                        means.matches()));
    List<String> columns = new ArrayList<>(pipeline.columns());
    matching.filter(by -> !by.creates()).ifPresent(by -> columns.remove(by.column()));
    Set<String> made = new HashSet<>(columns);
    header.stream()
        .map(Names::column)
        .filter(column -> request.mapping().stream().noneMatch(entry -> entry.fills(column)))
        .forEach(made::remove);
    ImportOptions options = request.options().with(withColumns(supplier, pipeline));
    return new Plan(
        pipeline,
        type,
        type.reader(
            new ImportType.Header(
                columns, options, request.format(), means.schema(), warnings, known -> {}, made)),
        matching);
  }

  /** The column with an attribute's values, which a preset gives as a feature. */
  private static String columnOf(String code, Pipeline pipeline, StoreSchema schema) {
    AttributeNames names = new AttributeNames(schema.products());
    return pipeline.columns().stream()
        .filter(column -> !pipeline.columns().contains(code) && names.filledBy(column).equals(code))
        .findFirst()
        .orElseGet(() -> pipeline.existing(code, "matchBy"));
  }

  /** With the columns that the variants' settings name as the pipeline knows them. */
  private static SupplierOptions withColumns(SupplierOptions supplier, Pipeline pipeline) {
    VariantsSpec given = supplier.variants();
    if (given == null) {
      return supplier;
    }
    UnaryOperator<String> known = column -> pipeline.existing(column, "variants");
    Function<@Nullable String, @Nullable String> template =
        text ->
            text == null
                ? null
                : new TextTemplate(text).fill(column -> "{" + known.apply(column) + "}");
    VariantsSpec variants =
        new VariantsSpec(
            known.apply(given.groupBy()),
            given.varyBy(),
            template.apply(given.sku()),
            template.apply(given.name()));
    return new SupplierOptions(null, variants, null, List.of(), false).over(supplier);
  }

  List<Converted> convert(List<SourceRow> sources, Readings readings) {
    List<WorkingRow> rows = sources.stream().map(source -> pipeline.run(source, readings)).toList();
    matching.ifPresent(
        by ->
            by.find(
                IntStream.range(0, rows.size())
                    .filter(at -> sources.get(at).fault() == null)
                    .mapToObj(rows::get)
                    .toList()));
    return IntStream.range(0, rows.size())
        .mapToObj(at -> new Converted(sources.get(at), rows.get(at), read(rows.get(at))))
        .toList();
  }

  private @Nullable Object read(WorkingRow row) {
    try {
      Object item = row.goesOn() ? reader.read(row) : null;
      return row.fault().isPresent() ? null : item;
    } catch (RowFault fault) {
      row.fail(fault);
      return null;
    }
  }
}
