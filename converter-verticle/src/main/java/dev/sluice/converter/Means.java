package dev.sluice.converter;

import dev.sluice.converter.choices.Choices;
import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.rows.Tables;
import dev.sluice.converter.values.ListColumns;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.MatchWanted;
import dev.sluice.shared.staging.Matches;
import dev.sluice.shared.staging.TableWanted;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a conversion draws on: the extensions, and what its gateway hands out. */
record Means(
    Extensions<Rule> rules,
    Extensions<ImportType> types,
    StoreSchema schema,
    Tables tables,
    Function<MatchWanted, Matches> matches) {
  Means(ImportRef ref, Extensions<Rule> rules, Extensions<ImportType> types, Bus bus) {
    this(
        rules,
        types,
        Channels.schema(ref, bus),
        new Tables(table -> bus.call(ref.gateway(), Channels.TABLE, new TableWanted(ref, table))),
        wanted -> bus.call(ref.gateway(), Channels.MATCH, wanted));
  }

  Pipeline pipeline(List<String> header, ImportRequest request) {
    return new Pipeline(
        header,
        request,
        rules,
        (all, column) -> ListColumns.multiselect(schema, all, column),
        (all, column) -> choices(request, all, column),
        tables);
  }

  /** For one of a source's columns. They are taken for those of products where they do not tell. */
  Choices choices(ImportRequest request, Collection<String> all, String column) {
    Optional<ImportType> type = ImportType.of(types, request.options().type(), all);
    return Choices.of(
        type.map(ImportType::name).orElse("product"),
        type.map(known -> known.columnAliases().get(column)).orElse(column),
        schema,
        request.format().listSeparator());
  }
}
