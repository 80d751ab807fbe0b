package dev.sluice.retrieval.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.MultiMap;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerTest {
  private static String read(String start, String bytes, String type) throws IOException {
    return new Answer(
            URI.create("http://erp/items"),
            200,
            MultiMap.caseInsensitiveMultiMap().add("Content-Type", type),
            (start.replace("BOM", "\ufeff") + "<a>é€</a>").getBytes(Charset.forName(bytes)))
        .xml()
        .orElseThrow()
        .getTextContent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ` `                                           | UTF-8        | text/xml
          BOM                                           | UTF-8        | text/xml; charset=ISO-8859-1
          BOM                                           | UTF-16LE     | text/xml
          BOM<?xml version='1.0' encoding='UTF-16'?>    | UTF-16BE     | text/xml
          ` <?xml version='1.0' encoding='utf-16'?>`    | UTF-8        | text/xml; charset=utf-8
          <?xml version='1.0' encoding='UTF-8'?>        | UTF-8        | text/html; charset=ISO-8859-1
          <?xml version='1.0' encoding='ISO-8859-1'?>   | windows-1252 | text/xml
          ``                                            | ISO-8859-15  | text/xml; charset="iso-8859-15"
          """)
  void xmlIsReadInItsEncoding(String start, String bytes, String type) throws IOException {
    assertThat(read(start, bytes, type)).isEqualTo("é€");
  }

  @Test
  void bytesThatDoNotFitAreNotGuessedAt() {
    assertThatThrownBy(() -> read("", "windows-1252", "text/xml")).hasMessageContaining("encoding");
  }
}
