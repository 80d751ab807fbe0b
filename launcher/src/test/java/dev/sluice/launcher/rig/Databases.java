package dev.sluice.launcher.rig;

import java.util.concurrent.atomic.AtomicInteger;
import dev.sluice.launcher.node.DataFolder;
import org.apache.commons.io.FileUtils;
import java.nio.file.Files;
import java.io.IOException;
import dev.sluice.launcher.node.LocalPostgres;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import java.net.URI;
import java.io.UncheckedIOException;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Fresh databases, in one embedded Postgres for all tests. */
public final class Databases {
  private static final LocalPostgres POSTGRES = start();
  private static final AtomicInteger COUNT = new AtomicInteger();

  private Databases() {}

  private static LocalPostgres start() {
    try {
      Path folder = Files.createTempDirectory("sluice-test");
      LocalPostgres postgres = new LocalPostgres(new DataFolder(folder));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> {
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
    try (Connection connection = connect(POSTGRES.url()); Statement statement = connection.createStatement()) { statement.execute("create database " + name); } catch (SQLException e) { throw new IllegalStateException(e); }
    return Strings.CS.removeEnd(POSTGRES.url(), "postgres") + name;
  }

  public static Connection connect(String url) throws SQLException {
    URI uri = URI.create(url);
    return DriverManager.getConnection("jdbc:postgresql://" + uri.getHost() + ":" + uri.getPort() + uri.getPath(), "postgres", StringUtils.substringAfter(uri.getUserInfo(), ":"));
  }
}
