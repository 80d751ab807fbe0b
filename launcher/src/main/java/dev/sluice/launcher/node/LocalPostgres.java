package dev.sluice.launcher.node;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The Postgres in the data folder. The library is made for tests, so this turns durability on and
 * asks for a password. Processes on one folder share the server, as does one that finds it left
 * running by a killed one. The last to leave stops it.
 */
public final class LocalPostgres implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LocalPostgres.class);
  private static final Map<String, String> SERVER =
      Map.of(
          "fsync",
          "on",
          "synchronous_commit",
          "on",
          "listen_addresses",
          "127.0.0.1",
          "unix_socket_directories",
          "''",
          "shared_buffers",
          "256MB",
          "max_wal_size",
          "2GB",
          "max_connections",
          "100");

  private final DataFolder data;
  private final Path cluster;
  private final String password;
  private final FileChannel users;
  private FileLock using;
  private @Nullable EmbeddedPostgres started;
  private int port;
  private boolean closed;

  public LocalPostgres(DataFolder data) {
    this.data = data;
    this.cluster = data.root().resolve("postgres");
    this.password = data.secret("postgres.password");
    try {
      users =
          FileChannel.open(
              data.root().resolve("postgres.users"),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      using = users.lock(0, 1, true);
      ensureRunning();
    } catch (IOException | SQLException | IllegalStateException e) {
      throw new BadSettings(
          "The embedded Postgres did not start: "
              + Causes.of(e)
              + ". See "
              + data.root().resolve("postgres.log")
              + ", or set SLUICE_DATABASE_URL to a Postgres of your own.");
    }
    Threads.start(this::watch);
  }

  public synchronized String url() {
    return "postgresql://postgres:" + password + "@127.0.0.1:" + port + "/postgres";
  }

  /** The server's process, if it runs. */
  public Optional<ProcessHandle> process() {
    return pidFile(0)
        .flatMap(ProcessHandle::of)
        .filter(
            process ->
                process
                    .info()
                    .command()
                    .filter(command -> command.contains("postgres"))
                    .isPresent());
  }

  private Optional<Integer> pidFile(int line) {
    try {
      return Files.readAllLines(cluster.resolve("postmaster.pid")).stream()
          .skip(line)
          .findFirst()
          .map(NumberUtils::toInt);
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private synchronized void ensureRunning() throws IOException, SQLException {
    if (closed) {
      return;
    }
    FileLock turn = users.lock(1, 1, false);
    try {
      if (process().isEmpty()) {
        start();
      }
      port = pidFile(3).orElse(port);
    } finally {
      turn.release();
    }
  }

  private void start() throws IOException, SQLException {
    if (started != null) {
      started.close();
    }
    // After a restart of the machine, another process may have the number that is in it.
    Files.deleteIfExists(cluster.resolve("postmaster.pid"));
    ProcessBuilder.Redirect log =
        ProcessBuilder.Redirect.appendTo(data.root().resolve("postgres.log").toFile());
    EmbeddedPostgres.Builder builder =
        EmbeddedPostgres.builder()
            .setDataDirectory(cluster)
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setPort(port)
            .setOverrideWorkingDirectory(binaries().toFile())
            .setLocaleConfig("locale", "C")
            .setConnectConfig("password", password)
            .setPGStartupWait(Duration.ofMinutes(5))
            .setOutputRedirector(log)
            .setErrorRedirector(log);
    SERVER.forEach(builder::setServerConfig);
    started = builder.start();
    try (Connection connection =
            DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + started.getPort() + "/postgres",
                "postgres",
                password);
        Statement statement = connection.createStatement()) {
      statement.execute("alter role postgres password '" + password + "'");
      Files.writeString(
          cluster.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
      statement.execute("select pg_reload_conf()");
    }
  }

  /** Unpacked once for each user, and not where a cleaner of temporary files could take them. */
  private Path binaries() {
    try {
      Path cache =
          Files.createDirectories(Path.of(System.getProperty("user.home"), ".cache", "sluice"));
      return Files.isWritable(cache) && cache.isAbsolute()
          ? cache
          : data.folder("postgres-binaries");
    } catch (IOException noHome) {
      return data.folder("postgres-binaries");
    }
  }

  private void watch() {
    while (!isClosed()) {
      Threads.pause(Duration.ofSeconds(1));
      try {
        ensureRunning();
      } catch (IOException | SQLException | RuntimeException e) {
        LOG.warn("The embedded Postgres has stopped, and did not start again: {}", Causes.of(e));
      }
    }
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    try (users) {
      using.release();
      if (users.tryLock(0, 1, false) != null) {
        stop();
      }
    } catch (IOException e) {
      LOG.warn("The embedded Postgres could not be stopped: {}", Causes.of(e));
    }
  }

  private void stop() throws IOException {
    if (started != null) {
      started.close();
    }
    process()
        .ifPresent(
            server -> {
              server.destroy();
              for (int i = 0; i < 200 && process().isPresent(); i++) {
                Threads.pause(Duration.ofMillis(50));
              }
            });
  }
}
