package dev.sluice.retrieval.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientLoginTest {
  private static TestNode node;
  private final AtomicLong seconds = new AtomicLong();

  @BeforeAll
  static void start(@TempDir Path folder) {
    node = new TestNode(folder, "127.0.0.1");
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  private ClientLogin login(String url) {
    return new ClientLogin(
        TestNode.settings(
            "{tokenUrl: '%s', clientId: me, clientSecret: hu+sh, clientAuth: body, parameters: {audience: a b}}"
                .formatted(url)),
        Web.downloader(node.context()),
        () -> Instant.ofEpochSecond(seconds.get()));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "3600, 3539, one",
        "3600, 3540, two",
        "'100', 89, one",
        "'100', 90, two",
        "null, 999999, one"
      })
  void aTokenIsRenewedShortlyBeforeItsEnd(String life, int later, String token) throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            "{'access_token':'one','expires_in':" + life + "}", "{'access_token':'two'}")) {
      ClientLogin login = login(server.url());
      assertThat(login.token()).isEqualTo("one");
      seconds.set(later);
      assertThat(login.token()).isEqualTo(token);
      assertThat(server.calls)
          .containsOnly(
              "POST / grant_type=client_credentials&audience=a%20b&client_id=me&client_secret=hu%2Bsh");
      assertThat(server.sent("Authorization")).containsOnly("null");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          400 {'error':'invalid_client','error_description':'Not hu+sh'} | true | invalid_client Not (hidden).
          401                            | true  | refused the login: HTTP 401
          404                            | true  | HTTP 404
          503 {'error':'unavailable'}    | false | HTTP 503
          <html>Sign in</html>           | false | no access_token
          """)
  void aRefusalSaysWhyAndWhetherItLasts(String answer, boolean lasts, String words)
      throws IOException {
    try (ScriptedServer server = new ScriptedServer(answer)) {
      assertThatThrownBy(login(server.url())::token)
          .hasMessageContaining(words)
          .matches(fault -> fault instanceof ImportFault == lasts);
    }
  }

  @Test
  void theTokensServerKeepsToTheRulesOnAddresses(@TempDir Path folder) throws IOException {
    try (TestNode strict = new TestNode(folder, "");
        ScriptedServer server = new ScriptedServer()) {
      ClientLogin login =
          ClientLogin.read(
                  TestNode.settings(
                      "oauth: {tokenUrl: '%s', clientId: a, clientSecret: b}"
                          .formatted(server.url())),
                  () -> Web.downloader(strict.context()))
              .orElseThrow();
      assertThatThrownBy(login::token).hasMessageContaining("SLUICE_ALLOWED_HOSTS");
      assertThat(server.calls).isEmpty();
    }
  }
}
