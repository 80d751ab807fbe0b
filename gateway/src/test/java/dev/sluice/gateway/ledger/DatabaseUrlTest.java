package dev.sluice.gateway.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseUrlTest {
  private static final Map<String, String> ENVIRONMENT =
      Map.of("HOME", "/nowhere", "PGPASSWORD", "env", "PGUSER", "shell");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "postgresql://u:a+b=c$d@db/shop | u a+b=c$d db:5432 shop prefer 10",
        "postgres://u:p%2F%40%25@db:6432/my%20shop?connect_timeout=3 | u p/@% db:6432 my shop prefer 3",
        "postgresql://u:a:b?c#d@e@[::1]:5433/shop?sslmode=require | u a:b?c#d@e [::1]:5433 shop require 10",
        "postgresql://db | shell env db:5432 shell prefer 10",
        "postgresql:///shop?host=db&user=u&password=a+b&ssl=true | u a+b db:5432 shop require 10",
        "postgresql://db?user=me@corp&dbname=shop | me@corp env db:5432 shop prefer 10",
        "postgresql://u@db/shop?sslrootcert=system | u env db:5432 shop verify-full 10",
        "postgresql://u@db/shop?sslmode=require&sslrootcert=pom.xml | u env db:5432 shop verify-ca 10",
        "host=db port = 1 dbname=shop password='a \\' b' sslmode=disable | shell a ' b db:1 shop disable 10"
      })
  void itIsReadAsPsqlReadsIt(String text, String parts) {
    DatabaseUrl url = new DatabaseUrl(text, ENVIRONMENT);
    assertThat(
            String.join(
                " ",
                url.user(),
                url.password(),
                url.toString(),
                url.database(),
                url.sslMode(),
                "" + url.timeoutSeconds()))
        .isEqualTo(parts);
  }

  @Test
  void keysThatPsqlDoesNotKnowAreTheServers() {
    assertThat(
            new DatabaseUrl(
                    "postgresql://db/shop?keepalives=1&options=-c%20jit%3Doff&search_path=a,%20b",
                    ENVIRONMENT)
                .options())
        .isEqualTo("-c jit=off -c search_path=a,\\ b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mysql://u:hush@db/shop | must look like",
        "postgresql://u:hush/x@db/shop | %2F",
        "postgresql://u:12/hush@db/shop | %2F",
        "postgresql://u:hush%@db/shop | %25",
        "postgresql://u:hush@a:1,b:2/shop | several hosts",
        "postgresql://u:hush@db/shop?sslcrl=revoked.pem | does not support",
        "postgresql://u:hush@%2Fvar%2Frun/shop | Unix socket",
        "postgresql://u:hush@db/shop?sslmode=on | verify-full",
        "postgresql://u:hush@db/shop?connect_timeout=soon | whole seconds",
        "postgresql://u:hush@db/shop?sslrootcert=absent.pem | absent.pem",
        "postgresql://u:hush@db/shop?sslcert=pom.xml | sslkey"
      })
  void aMistakeIsNamedWithoutThePassword(String text, String words) {
    assertThatThrownBy(() -> new DatabaseUrl(text, ENVIRONMENT))
        .hasMessageContaining(words)
        .hasMessageNotContaining("hush");
  }
}
