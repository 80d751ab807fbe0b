package dev.sluice.parser.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import dev.sluice.shared.fault.ImportFault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class PackingTest {
  private static final byte[] CSV = "sku,name\nA,x\n".getBytes(UTF_8);

  private static byte[] gzip(byte[] bytes, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  @Test
  void gzipAndZipAreUnpacked() throws IOException {
    assertThat(Read.of(gzip(CSV, 1)).lines()).containsExactly("2: A|x");
    assertThat(Read.of(gzip("[{\"sku\":\"A\"}]".getBytes(UTF_8), 1)).lines())
        .containsExactly("1: A");
    assertThat(
            Read.of(
                    Read.zip(
                        Map.of(
                            "d/a.csv",
                            CSV,
                            "__MACOSX/d/._a.csv",
                            new byte[1],
                            "a.jpg",
                            new byte[1],
                            "readme.txt",
                            new byte[1])))
                .lines())
        .containsExactly("2: A|x");
  }

  @Test
  void aZipOfTwoFilesNeedsOneNamed() throws IOException {
    byte[] zip = Read.zip(Map.of("a.csv", CSV, "b.csv", "sku\nB\n".getBytes(UTF_8)));
    assertThatThrownBy(() -> Read.of(zip))
        .hasMessageContaining("a.csv, b.csv")
        .hasMessageContaining("format.entry");
    assertThat(Read.of(zip, "'entry':'b.csv'").lines()).containsExactly("2: B");
  }

  @Test
  void aCutArchiveIsNeverWhole() throws IOException {
    for (byte[] whole : List.of(gzip(CSV, 1), Read.zip(Map.of("a.csv", CSV)))) {
      assertThatThrownBy(() -> Read.of(Arrays.copyOf(whole, whole.length - 6)))
          .isInstanceOf(ImportFault.class)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void dataThatUnpacksWithoutMeasureIsRefused() throws IOException {
    byte[] bomb = gzip(("[{" + " ".repeat(1 << 20)).getBytes(UTF_8), 80);
    assertThatThrownBy(() -> Read.of(bomb))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining("unpacked data passes the limit");
    byte[] nested = gzip(gzip(gzip(gzip(CSV, 1), 1), 1), 1);
    assertThatThrownBy(() -> Read.of(nested)).hasMessageContaining("packed more than 3 times");
  }
}
