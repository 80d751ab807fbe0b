package dev.sluice.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Names;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What the parsers make of some bytes. */
public final class Read implements Parser.Output {
  public final List<SourceRow> rows = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public List<String> header = List.of();
  private final List<String> expected;

  private Read(List<String> expected) {
    this.expected = expected;
  }

  /** The options are keys of {@link Format}, as JSON with single quotes. */
  public static Read of(InputStream bytes, String options) {
    return of(bytes, options, List.of("sku"));
  }

  /** As an import of products whose mapping names these columns, with spaces between them. */
  public static Read mapping(String columns, String text) {
    return of(
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        "",
        List.of(("sku " + columns).split(" ", -1)));
  }

  private static Read of(InputStream bytes, String options, List<String> expected) {
    Read read = new Read(expected);
    Format format = Wire.fromJson("{" + options.replace('\'', '"') + "}", Format.class);
    new SourceReader(Extensions.load(Parser.class, Read.class.getClassLoader()), Path.of("target"))
        .read(bytes, format, read);
    return read;
  }

  public static Read of(byte[] bytes, String options) {
    return of(new ByteArrayInputStream(bytes), options);
  }

  public static Read of(byte[] bytes) {
    return of(bytes, "");
  }

  public static Read of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /** Such as "2: A|10", or the fault after the line. */
  public List<String> lines() {
    return rows.stream()
        .map(
            row ->
                row.line()
                    + ": "
                    + (row.fault() != null ? row.fault() : String.join("|", row.cells())))
        .toList();
  }

  /** One column's cells, from the first row to the last. */
  public List<String> column(String name) {
    return rows.stream().map(row -> row.cells().get(header.indexOf(name))).toList();
  }

  /** A start, and then one text without end. */
  public static InputStream endless(String start, String repeated) {
    return new SequenceInputStream(
        new ByteArrayInputStream(start.getBytes(UTF_8)),
        new org.apache.commons.io.input.InfiniteCircularInputStream(repeated.getBytes(UTF_8)));
  }

  public static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : new TreeSet<>(entries.keySet())) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(entries.get(name));
      }
    }
    return bytes.toByteArray();
  }

  @Override
  public boolean expects(String column) {
    return !column.isEmpty() && expected.contains(Names.column(column));
  }

  @Override
  public void header(List<String> columns) {
    header = List.copyOf(columns);
  }

  @Override
  public void row(SourceRow row) {
    rows.add(row);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }
}
