package dev.sluice.parser.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, Żółty € 🪑",
    "UTF-16, Żółty",
    "x-UTF-16LE-BOM, Żółty",
    "UTF-16LE, Żółty",
    "UTF-16BE, Żółty",
    "windows-1252, Größe M – Tür",
    "windows-1252, Crème brûlée à 5 €",
    "windows-1252, 5 m³ Ø 12 ±1 £9",
    "windows-1252, ¿Año? São João Smørrebrød",
    "windows-1250, Żółty kubek błyszczący",
    "windows-1250, Příliš žluťoučký kůň",
    "windows-1251, Красная чашка с блюдцем"
  })
  void theEncodingIsToldFromTheBytes(String charset, String name) {
    assertThat(Read.of(("sku,name\nA," + name + "\n").getBytes(Charset.forName(charset))).lines())
        .containsExactly("2: A|" + name);
  }

  @Test
  void anOddByteThatComesLateStillSettlesIt() {
    Read read =
        Read.of(
            ("sku,name\n" + "A,plain\n".repeat(100_000) + "B,Tür\n")
                .getBytes(Charset.forName("windows-1252")));
    assertThat(read.lines()).hasSize(100_001).endsWith("100002: B|Tür");
    assertThat(read.warnings)
        .singleElement()
        .asString()
        .contains("windows-1252", "format.encoding");
  }

  @ParameterizedTest
  @CsvSource({"GBK, 不锈钢水壶", "x-windows-949, 구리 주전자"})
  void anEastAsianCodePageMustBeNamed(String charset, String name) {
    byte[] file = ("sku,name\nA," + name + "\n").getBytes(Charset.forName(charset));
    assertThatThrownBy(() -> Read.of(file)).hasMessageContaining("format.encoding");
    assertThat(Read.of(file, "'encoding':'" + charset + "'").lines())
        .containsExactly("2: A|" + name);
  }

  @Test
  void aGivenEncodingIsFollowed() {
    assertThat(
            Read.of(
                    "sku,name\nA,č\n".getBytes(Charset.forName("windows-1250")),
                    "'encoding':'cp1250'")
                .lines())
        .containsExactly("2: A|č");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void twoEncodingsInOneFileAreRefused(boolean utf8First) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write("sku,name\nA,Tür\n".getBytes(utf8First ? UTF_8 : ISO_8859_1));
    file.write("B,Tür\n".getBytes(utf8First ? ISO_8859_1 : UTF_8));
    assertThatThrownBy(() -> Read.of(file.toByteArray()))
        .hasMessageContaining("Line " + (utf8First ? 3 : 2))
        .hasMessageContaining("format.encoding");
  }
}
