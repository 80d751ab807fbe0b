package dev.sluice.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.SourceRow;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowLimitTest {
  private final List<SourceRow> rows = new ArrayList<>();

  private void read(String head, String row, int count, String tail, int packings)
      throws IOException {
    byte[] bytes =
        (head + row.repeat(count) + tail).replace("~", "\n").replace("^", "\r").getBytes(UTF_8);
    for (int i = 0; i < packings; i++) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream gzip = new GZIPOutputStream(packed)) {
        gzip.write(bytes);
      }
      bytes = packed.toByteArray();
    }
    rows.clear();
    Parser.Output output =
        new Parser.Output() {
          @Override
          public boolean expects(String column) {
            return column.equals("sku");
          }

          @Override
          public void header(List<String> columns) {}

          @Override
          public void warn(String warning) {}

          @Override
          public void row(SourceRow one) {
            if (!one.blank()) {
              rows.add(one);
            }
          }
        };
    new SourceReader(Extensions.load(Parser.class, getClass().getClassLoader()), Path.of("target"))
        .read(new ByteArrayInputStream(bytes), Format.DETECTED, output, 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sku,qty~ | a,1~ | ''",
        "sku,qty^ | a,1^ | ''",
        "sku,name^~ | a,\"b~<c>~{d}\"^~^~ | ''",
        "'' | {\"sku\":\"a\"}~ | ''",
        "[ | {\"sku\":\"a\"}, | null]",
        "<all> | <item sku=\"a\"/> | </all>"
      })
  void aPackedSourceWithTooManyRowsIsRefusedBeforeItsFirstRow(String head, String row, String tail)
      throws IOException {
    for (int packings = 0; packings <= 2; packings++) {
      int times = packings;
      read(head, row, 100, tail, times);
      assertThat(rows).hasSize(100);
      assertThatThrownBy(() -> read(head, row, 101, tail, times))
          .hasMessageContainingAll("limit of 100 rows", "SLUICE_MAX_ROWS");
      assertThat(rows).hasSize(times == 0 ? 100 : 0);
    }
  }
}
