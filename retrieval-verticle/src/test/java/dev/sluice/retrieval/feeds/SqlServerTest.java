package dev.sluice.retrieval.feeds;

import static dev.sluice.retrieval.feeds.TestNode.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Microsoft's driver, against a server that answers with the bytes that the protocol lays down. */
class SqlServerTest {
  private static final String LATIN_VARCHAR = "a7 1400 0904d00034";
  private static final String ONE_ROW = TdsServer.column(LATIN_VARCHAR) + TdsServer.row("0100 41");

  private static TestNode node;
  private static SelfSigned identity;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    node = new TestNode(folder, "localhost");
    identity = new SelfSigned(folder);
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  private static FeedSource.Supply supply(TdsServer server, String settings) {
    return node.supply(
        new DatabaseSource(),
        "{sourceDefinition: 'sqlserver://me@localhost:%d/erp', password: hush, %s}"
            .formatted(server.port(), settings));
  }

  private static List<FeedSource.Delivery> fetch(TdsServer server, String settings)
      throws IOException {
    return supply(server, "query: select v from t" + settings).fetch(null, node.scratch());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          money            | 6e 08       | 08 00000000 4e61bc00     | 1234.5678
          smallmoney       | 6e 04       | 04 b2e9ffff              | -0.571
          decimal(10,3)    | 6a 09 0a 03 | 09 01 d204000000000000   | 1.234
          real             | 6d 04       | 04 85eb9f41              | 19.99
          bigint           | 26 08       | 08 0100000000002000      | 9007199254740993
          null             | 26 04       | 00                       | null
          bit              | 68 01       | 01 01                    | 1
          date             | 28          | 03 21490b                | '2026-01-02'
          time(7)          | 29 07       | 05 87b2dca04f            | '09:30:00.1234567'
          datetime         | 6f 08       | 08 c6b30000228e9c00      | '2026-01-02T09:30:00.007'
          datetime2(7)     | 2a 07       | 08 87b2dca04f 21490b     | '2026-01-02T09:30:00.1234567'
          datetimeoffset   | 2b 07       | 0a 87e253dd3e 21490b 7800 | '2026-01-02T09:30:00.1234567+02:00'
          uniqueidentifier | 24 10       | 10 33221100554477668899aabbccddeeff | '00112233-4455-6677-8899-AABBCCDDEEFF'
          rowversion       | ad 0800     | 0800 00000000000007d1    | '0x00000000000007D1'
          varchar          | a7 1400 0904d00034 | 0200 e980         | 'é€'
          nvarchar         | e7 1400 0904d00034 | 0200 1604         | 'Ж'
          """)
  void eachTypeReadsAsItsValue(String name, String type, String value, String json)
      throws IOException {
    try (TdsServer server =
        new TdsServer(identity, TdsServer.column(type) + TdsServer.row(value))) {
      assertThat(text(fetch(server, "")).replaceFirst("(\\.\\d+?)0+}", "$1}"))
          .as(name)
          .isEqualTo("{'v':" + json + "}");
    }
  }

  @Test
  void aRowversionIsAWatermarkAndTheTransactionIsRolledBack() throws IOException {
    String rows =
        TdsServer.column("ad 0800")
            + TdsServer.row("0800 0000000000000a00")
            + TdsServer.row("0800 00000000000009ff").repeat(3000);
    try (TdsServer server = new TdsServer(identity, rows)) {
      List<FeedSource.Delivery> found =
          supply(
                  server,
                  "query: 'select v from t where v > :watermark', watermark: {column: v, start: '0x0'}")
              .fetch("0x00000000000007D1", node.scratch());
      assertThat(found.get(0).state()).isEqualTo("0x0000000000000A00");
      assertThat(found.get(0).content()).content().hasLineCount(3001);
      assertThat(String.join("\n", server.requests))
          .containsSubsequence(
              "implicit_transactions on", "where v > 0x00000000000007D1", "ROLLBACK");
    }
  }

  @Test
  void keysTravelAsParameters() throws IOException {
    try (TdsServer server = new TdsServer(identity, ONE_ROW)) {
      assertThat(
              text(
                  supply(server, "query: select v from t, keyColumn: v")
                      .fetchKeys(List.of("a", "it's"), node.scratch())))
          .isEqualTo("{'v':'A'}");
      assertThat(String.join("\n", server.requests))
          .containsPattern("(?s)feed.\\[v] in \\( ?@P0 ?, +@P1 ?\\).*it's");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "208, 16, false, true",
    "8134, 16, true, true",
    "1205, 13, true, false",
    "701, 17, false, false"
  })
  void anErrorFailsTheRunAlsoAfterSomeRows(int number, int severity, boolean late, boolean lasts)
      throws IOException {
    try (TdsServer server =
        new TdsServer(
            identity, (late ? ONE_ROW : "") + TdsServer.error(number, severity, "It broke."))) {
      assertThatThrownBy(() -> fetch(server, ""))
          .hasMessageEndingWith("cannot be read: It broke.")
          .isInstanceOf(lasts ? ImportFault.class : IOException.class);
    }
  }

  @Test
  void aWrongLoginIsNotTriedAgain() throws IOException {
    try (TdsServer server = new TdsServer(identity, ONE_ROW)) {
      server.login = TdsServer.error(18456, 14, "Login failed for user 'me'.");
      assertThatThrownBy(() -> fetch(server, ""))
          .isInstanceOf(ImportFault.class)
          .hasMessageContaining("Login failed");
    }
  }

  @Test
  void withTlsTheCertificateAndItsNameAreChecked(@TempDir Path folder) throws IOException {
    String trusting = ", tls: true, certificate: " + identity.quoted();
    try (TdsServer server = new TdsServer(identity, ONE_ROW);
        TestNode byAddress = new TestNode(folder, "127.0.0.1")) {
      assertThatThrownBy(() -> fetch(server, ", tls: true"))
          .isInstanceOf(ImportFault.class)
          .hasMessageContaining("certifica");
      FeedSource.Supply misnamed =
          byAddress.supply(
              new DatabaseSource(),
              "{sourceDefinition: 'mssql://me@127.0.0.1:%d/erp', query: select 1%s}"
                  .formatted(server.port(), trusting));
      assertThatThrownBy(() -> misnamed.peek(node.scratch()))
          .isInstanceOf(ImportFault.class)
          .hasMessageContaining("127.0.0.1");
      assertThat(server.requests).isEmpty();
      assertThat(text(fetch(server, trusting))).isEqualTo("{'v':'A'}");
    }
  }

  @Test
  void aServerCannotSendTheDriverOnToAPrivateAddress() throws IOException {
    try (TdsServer inner = new TdsServer(identity, ONE_ROW);
        TdsServer server = new TdsServer(identity, ONE_ROW)) {
      server.login = TdsServer.WELCOME + TdsServer.routing("127.0.0.1", inner.port());
      assertThatThrownBy(() -> fetch(server, "")).hasMessageContaining("SLUICE_ALLOWED_HOSTS");
      assertThat(inner.requests).isEmpty();
    }
  }
}
