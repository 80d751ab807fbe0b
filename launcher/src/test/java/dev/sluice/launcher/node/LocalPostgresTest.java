package dev.sluice.launcher.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Databases;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalPostgresTest {
  private static String ask(String url, String query) throws SQLException {
    try (Connection connection = Databases.connect(url);
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      result.next();
      return result.getString(1);
    }
  }

  @Test
  void isDurableAsksForAPasswordAndKeepsItsDataOverARestart(@TempDir Path folder)
      throws SQLException {
    try (LocalPostgres postgres = new LocalPostgres(new DataFolder(folder))) {
      assertThat(
              ask(
                  postgres.url(),
                  "select current_setting('fsync') || current_setting('synchronous_commit') || current_setting('listen_addresses')"))
          .isEqualTo("onon127.0.0.1");
      await()
          .untilAsserted(
              () ->
                  assertThatThrownBy(
                          () -> ask(postgres.url().replace("postgres:", "postgres:x"), "select 1"))
                      .hasMessageContaining("password"));
      assertThat(ask(postgres.url(), "select lo_from_bytea(4711, 'kept')")).isEqualTo("4711");
    }
    try (LocalPostgres postgres = new LocalPostgres(new DataFolder(folder))) {
      assertThat(ask(postgres.url(), "select encode(lo_get(4711), 'escape')")).isEqualTo("kept");
    }
  }
}
