package dev.sluice.launcher.rig;

import dev.sluice.launcher.node.DataFolder;
import dev.sluice.launcher.node.LocalPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Fresh databases, in one embedded Postgres for all tests. */
public final class Databases {
  private static final LocalPostgres POSTGRES = start();
  private static final AtomicInteger COUNT = new AtomicInteger();

  private Databases() {}

  private static LocalPostgres start() {
    try {
      Path folder = Files.createTempDirectory("sluice-test");
      LocalPostgres postgres = new LocalPostgres(new DataFolder(folder));
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    postgres.close();
                    FileUtils.deleteQuietly(folder.toFile());
                  }));
      return postgres;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String fresh() {
    String name = "test" + COUNT.incrementAndGet();
    try (Connection connection = connect(POSTGRES.url());
        Statement statement = connection.createStatement()) {
      statement.execute("create database " + name);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return Strings.CS.removeEnd(POSTGRES.url(), "postgres") + name;
  }

  /** With the empty tables of one of the ledger's versions, or of "latest". */
  public static String atVersion(String version) {
    String url = fresh();
    URI address = URI.create(url);
    org.flywaydb.core.Flyway.configure()
        .dataSource(
            "jdbc:postgresql://127.0.0.1:" + address.getPort() + address.getPath(),
            "postgres",
            StringUtils.substringAfter(address.getUserInfo(), ":"))
        .locations("classpath:ledger")
        .table("sluice_migrations")
        .target(version)
        .load()
        .migrate();
    return url;
  }

  /** Returns the first value of the last statement's result, if it has one. */
  public static String run(String url, String... statements) {
    try (Connection connection = connect(url);
        Statement statement = connection.createStatement()) {
      String value = "";
      for (String sql : statements) {
        if (statement.execute(sql) && statement.getResultSet().next()) {
          value = statement.getResultSet().getString(1);
        }
      }
      return value;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Connection connect(String url) throws SQLException {
    URI uri = URI.create(url);
    return DriverManager.getConnection(
        "jdbc:postgresql://" + uri.getHost() + ":" + uri.getPort() + uri.getPath(),
        "postgres",
        StringUtils.substringAfter(uri.getUserInfo(), ":"));
  }
}
