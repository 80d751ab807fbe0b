package dev.sluice.parser.rows;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.parser.records.NoRecords;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ReferenceSpec;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Looks a row's ids up elsewhere in its source, on the row's way to another output. Other records
 * are read when a row first needs them.
 */
public final class References implements Parser.Output, AutoCloseable {
  private static final int MOST_WARNINGS = 5;

  /** Reads the source once more. */
  public interface Reading {
    void read(Format format, Parser.Output into) throws IOException;
  }

  /** A reference, with the places of its columns. That of the ids is -1 if it has none. */
  private record Bound(ReferenceSpec spec, int from, int to) {}

  private final Parser.Output output;
  private final Format format;
  private final Reading reading;
  private final Path scratchDir;
  private final List<Bound> bound = new ArrayList<>();
  private final Map<ReferenceSpec, RecordIndex> indexes = new HashMap<>();
  private final Set<String> unknown = new HashSet<>();
  private int width;

  public References(Parser.Output output, Format format, Reading reading, Path scratchDir) {
    this.output = output;
    this.format = format;
    this.reading = reading;
    this.scratchDir = scratchDir;
  }

  /** A column that is there already, as in a file of failed rows, is left as it is. */
  @Override
  public void header(List<String> given) {
    List<String> columns = new ArrayList<>(given);
    width = given.size();
    for (ReferenceSpec spec : format.references()) {
      int from = place(columns, spec.column());
      String into = spec.into();
      if (into == null && from >= 0) {
        bound.add(new Bound(spec, from, from));
      } else if (into != null && place(columns, into) < 0 && (from >= 0 || spec.column() == null)) {
        columns.add(into);
        bound.add(new Bound(spec, from, columns.size() - 1));
      }
    }
    output.header(columns);
  }

  private static int place(List<String> columns, @Nullable String names) {
    List<String> spelt = columns.stream().map(Names::column).toList();
    return Arrays.stream(StringUtils.split(StringUtils.defaultString(names), '|'))
        .mapToInt(name -> spelt.indexOf(Names.fieldPath(name)))
        .filter(at -> at >= 0)
        .findFirst()
        .orElse(-1);
  }

  @Override
  public void row(SourceRow given) {
    SourceRow row = given;
    if (!row.blank() && row.fault() == null && row.cells().size() <= width) {
      for (Bound reference : bound) {
        row = resolved(row, reference);
      }
    }
    output.row(row);
  }

  private SourceRow resolved(SourceRow row, Bound reference) {
    ReferenceSpec spec = reference.spec();
    if (reference.from() < 0) {
      return row.with(reference.to(), index(spec).find(""));
    }
    String cell = row.cell(reference.from());
    String prefix = StringUtils.defaultString(spec.prefix());
    if (cell.isBlank() || !cell.contains(prefix)) {
      return reference.from() == reference.to() ? row : row.with(reference.to(), List.of(cell));
    }
    List<String> values = new ArrayList<>();
    for (String text :
        row.lists()
            .getOrDefault(
                reference.from(),
                prefix.isEmpty() ? List.of(cell) : List.of(cell.split(",", -1)))) {
      String entry = Names.trim(text);
      List<String> found =
          entry.startsWith(prefix)
              ? index(spec).find(entry.substring(prefix.length()))
              : List.of(entry);
      if (found.isEmpty()
          && !entry.isEmpty()
          && unknown.size() < MOST_WARNINGS
          && unknown.add(spec.column())) {
        output.warn(
            "Line "
                + row.line()
                + ": "
                + spec.column()
                + " is "
                + RowFault.quote(entry)
                + ", and no "
                + requireNonNullElse(spec.recordPath(), "row")
                + " of the source has that "
                + spec.key()
                + ". Other rows may have such ids too.");
      }
      values.addAll(found.isEmpty() && spec.into() == null ? List.of(entry) : found);
    }
    return row.with(
        reference.to(), values.stream().filter(value -> !value.isEmpty()).distinct().toList());
  }

  /** References that differ only in their columns share one. */
  private RecordIndex index(ReferenceSpec spec) {
    ReferenceSpec records =
        new ReferenceSpec(
            null,
            null,
            null,
            spec.recordPath(),
            spec.key(),
            spec.value(),
            spec.parent(),
            spec.except());
    RecordIndex index = indexes.get(records);
    if (index == null) {
      index = new RecordIndex(records, scratchDir);
      indexes.put(records, index);
      try {
        reading.read(format.at(spec.recordPath()), index);
      } catch (NoRecords none) {
        // Each id is then unknown, and gets its warning.
        return index;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return index;
  }

  @Override
  public boolean expects(String column) {
    return output.expects(column);
  }

  @Override
  public void warn(String warning) {
    output.warn(warning);
  }

  @Override
  public void detected(String key, String value) {
    output.detected(key, value);
  }

  @Override
  public void close() {
    indexes.values().forEach(RecordIndex::close);
  }
}
