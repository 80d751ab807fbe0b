package dev.sluice.parser.rows;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The rule fill_down: a blank cell takes the value above it. Batches are converted apart, so it is
 * done here, before any other rule.
 */
final class FillDown {
  private static final String RULE = "fill_down";

  /** One column, and what it would give to the next row. */
  private static final class Column {
    private final int at;
    private final String name;
    private final int by;
    private String group = "";
    private @Nullable SourceRow above;
    private boolean trusted;

    /** Takes the place of the column whose new value starts afresh, or -1. */
    Column(int at, String name, int by) {
      this.at = at;
      this.name = name;
      this.by = by;
    }
  }

  private final List<Column> columns = new ArrayList<>();
  private final List<MappingSpec> mapping;
  private final List<String> header;

  FillDown(ImportRequest request, List<String> header) {
    this.mapping = request.mapping();
    this.header = header.stream().map(Names::column).toList();
    for (RuleSpec rule :
        request.allRules().filter(one -> one.identifier().equalsIgnoreCase(RULE)).toList()) {
      String by =
          (rule.parameters().isArray() ? rule.parameters().path(0) : rule.parameters().path("by"))
              .asText("");
      int group = by.isEmpty() ? -1 : places(by).findFirst().orElse(-1);
      for (String name : rule.applyTo()) {
        places(name).forEach(at -> columns.add(new Column(at, header.get(at), group)));
      }
    }
  }

  /** Where the source has a column, or those that the mapping makes it of. */
  private IntStream places(String name) {
    Optional<MappingSpec> entry =
        mapping.stream().filter(one -> one.fills(name) && one.sourcePath() != null).findFirst();
    List<String> sources = entry.map(MappingSpec::sources).orElse(List.of(name));
    int[] places =
        sources.stream()
            .mapToInt(
                source ->
                    Math.max(
                        header.indexOf(Names.column(source)),
                        header.indexOf(Names.fieldPath(source))))
            .filter(at -> at >= 0)
            .toArray();
    if (places.length == 0 && entry.filter(MappingSpec::optional).isEmpty()) {
      throw new ImportFault(
          "The rule fill_down names the column \""
              + name
              + "\", which the source does not have. It runs before the other rules, so name one of these: "
              + StringUtils.abbreviate(String.join(", ", header), 2000)
              + ".");
    }
    return Arrays.stream(places);
  }

  SourceRow completed(SourceRow given) {
    SourceRow row = given;
    for (Column column : columns) {
      String group = column.by < 0 ? "" : Names.trim(row.cell(column.by));
      if (!group.isEmpty() && !group.equalsIgnoreCase(column.group)) {
        column.group = group;
        column.above = null;
      }
      SourceRow above = column.above;
      if (!Names.trim(row.cell(column.at)).isEmpty()) {
        column.above = row;
        // Cells may have shifted, but never the first. A formula's error starts with #.
        column.trusted =
            given.fault() == null
                || ((column.at == 0 || row.cells().size() <= header.size())
                    && !row.cell(column.at).startsWith("#"));
      } else if (above != null && given.fault() == null) {
        row =
            column.trusted
                ? row.with(column.at, above)
                : row.failing(
                    "the row takes its "
                        + column.name
                        + " from line "
                        + above.line()
                        + ", which cannot be read. Give it the value.");
      }
    }
    return row;
  }
}
