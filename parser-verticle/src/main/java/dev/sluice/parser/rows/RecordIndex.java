package dev.sluice.parser.rows;

import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.ReferenceSpec;
import dev.sluice.shared.scratch.DiskMap;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Names;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The records that a reference points at, by their ids. */
final class RecordIndex implements Parser.Output, AutoCloseable {
  private static final int DEEPEST = 50;
  private static final String ABOVE = "\1";

  private final ReferenceSpec spec;
  private final DiskMap values;
  private List<String> header = List.of();

  RecordIndex(ReferenceSpec spec, Path scratchDir) {
    this.spec = spec;
    this.values = new DiskMap(scratchDir);
  }

  /** None if no record has the id. In a path, a backslash stands before each comma of a name. */
  List<String> find(String id) {
    if (spec.parent() == null) {
      return values.all(id);
    }
    Deque<String> path = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    for (String at = id;
        seen.size() < DEEPEST && seen.add(at) && values.get(ABOVE + at).isPresent();
        at = values.get(ABOVE + at).orElseThrow()) {
      values.get(at).ifPresent(name -> path.addFirst(name.replace(",", "\\,")));
    }
    return values.get(ABOVE + id).isEmpty() ? List.of() : List.of(String.join(" > ", path));
  }

  @Override
  public boolean expects(String column) {
    return Stream.concat(Stream.ofNullable(spec.key()), spec.value().stream())
        .anyMatch(name -> Names.column(name).equals(Names.column(column)));
  }

  @Override
  public void header(List<String> columns) {
    header = columns.stream().map(Names::column).toList();
  }

  @Override
  public void row(SourceRow row) {
    String id = spec.key() == null ? "" : field(row, spec.key());
    String value =
        spec.value().stream()
            .map(name -> field(row, name))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    String except = spec.except();
    boolean wanted =
        !value.isEmpty()
            && (except == null
                || !field(row, StringUtils.substringBefore(except, '='))
                    .equalsIgnoreCase(StringUtils.substringAfter(except, '=').strip()));
    if (spec.key() != null && id.isEmpty()) {
      return;
    }
    if (spec.parent() != null) {
      values.put(ABOVE + id, field(row, spec.parent()));
      if (wanted) {
        values.put(id, value);
      }
    } else if (wanted && (spec.key() != null || values.get(id).isEmpty())) {
      values.add(id, value);
    }
  }

  private String field(SourceRow row, String name) {
    int at = header.indexOf(Names.fieldPath(name));
    return at < 0 ? "" : Names.trim(row.lists().getOrDefault(at, List.of(row.cell(at))).get(0));
  }

  /** The reading of the rows has given the same warnings, or will. */
  @Override
  public void warn(String warning) {}

  @Override
  public void close() {
    values.close();
  }
}
