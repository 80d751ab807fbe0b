package dev.sluice.parser.csv;

import dev.sluice.parser.table.Table;
import dev.sluice.parser.text.Encodings;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.SourceRow;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Delimited text. */
public final class CsvParser implements Parser {
  @Override
  public String name() {
    return "csv";
  }

  @Override
  public List<String> aliases() {
    return List.of("tsv", "txt");
  }

  /** Any text may be CSV, so it is what remains when no other parser knows the bytes. */
  @Override
  public boolean recognises(Input input) {
    return false;
  }

  @Override
  public void validate(Format format) {
    if (format.delimiter() != null
        && (format.delimiter().equals(format.enclosure())
            || format.delimiter().equals(format.escape())
            || "\r\n".indexOf(format.delimiter()) >= 0)) {
      throw new BadParameter(
          "delimiter", "cannot be a line break, the enclosure or the escape character.");
    }
  }

  @Override
  public void parse(Input input, Format format, Output output) throws IOException {
    BufferedReader text =
        new BufferedReader(Encodings.reader(input, format.encoding(), output::warn));
    Dialect dialect = Dialect.detect(text, format, output);
    output.detected("delimiter", String.valueOf(dialect.delimiter()));
    CSVFormat strict =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(dialect.delimiter())
            .setQuote(dialect.quote())
            .get();
    Table table = new Table(output, format, true);
    try (CSVParser records = strict.parse(new QuoteMender(text, dialect))) {
      int line = 1;
      for (CSVRecord record : records) {
        if (line > 1 || !dialect.announced()) {
          table.add(new SourceRow(line, Arrays.asList(record.values())));
        }
        line = Math.toIntExact(records.getCurrentLineNumber()) + 1;
      }
    }
    table.finish();
  }
}
