package dev.sluice.launcher.node;

import dev.sluice.gateway.ledger.DatabaseUrl;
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
import java.time.Instant;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The Postgres in the data folder. The library is made for tests, so this turns durability on and
 * asks for a password. Processes on one folder share the server, as does one that finds it left
 * running by a killed one. The last to leave stops it. A process that cannot reach a running
 * server, as from another container, is refused.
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
          "shared_buffers",
          "256MB",
          "max_wal_size",
          "2GB",
          "max_connections",
          "100");

  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /**
   * Places in the lock file: one that all users of the server share, and one for whoever may start
   * or stop it.
   */
  private static final int USERS = 0;

  private static final int TURN = 1;

  private final DataFolder data;
  private final Path cluster;
  private final String password;
  private final ServerSigns signs;
  private final FileChannel users;
  private final FileLock using;
  private @Nullable EmbeddedPostgres started;
  private int port;
  private boolean closed;

  public LocalPostgres(DataFolder data) {
    this.data = data;
    this.cluster = data.root().resolve("postgres");
    this.password = data.secret("postgres.password");
    this.signs = new ServerSigns(cluster, password);
    try {
      users =
          FileChannel.open(
              data.root().resolve("postgres.users"),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw data.unusable(e);
    }
    try {
      using = attach();
    } catch (BadSettings e) {
      IOUtils.closeQuietly(users);
      throw e;
    } catch (IOException | SQLException | IllegalStateException e) {
      IOUtils.closeQuietly(users);
      throw new BadSettings(
          "The embedded Postgres did not start: "
              + Causes.of(e)
              + ". See "
              + data.root().resolve("postgres.log")
              + ", or set SLUICE_DATABASE_URL to a Postgres of your own.");
    }
    Threads.start(this::watch);
  }

  public static boolean existsIn(DataFolder data) {
    return Files.isDirectory(data.root().resolve("postgres"));
  }

  /** Whatever the PG variables say. */
  public DatabaseUrl address() {
    return new DatabaseUrl(url() + "?sslmode=disable", Map.of());
  }

  public synchronized String url() {
    return "postgresql://postgres:" + password + "@127.0.0.1:" + port + "/postgres";
  }

  /**
   * File locks are seen across containers, where process ids and ports are not. So a newcomer
   * starts a server only if no other process has the folder, and none has left a server behind.
   * Otherwise it must reach theirs, which they start again if it is down.
   */
  private synchronized FileLock attach() throws IOException, SQLException {
    Instant end = Instant.now().plus(PATIENCE);
    while (true) {
      FileLock turn = users.lock(TURN, 1, false);
      try {
        FileLock alone = users.tryLock(USERS, 1, false);
        if (alone != null) {
          alone.release();
          if (!signs.running()) {
            start();
          }
        }
        if (signs.answers()) {
          port = signs.port();
          return users.lock(USERS, 1, true);
        }
      } finally {
        turn.release();
      }
      if (Instant.now().isAfter(end)) {
        throw new BadSettings(
            "The data folder "
                + data.root()
                + " is in use by a Sluice whose Postgres cannot be reached from here, as in another container. "
                + "Stop that one, or give each its own data folder and both the same SLUICE_DATABASE_URL. A command can use the other with SLUICE_URL.");
      }
      Threads.pause(Duration.ofMillis(250));
    }
  }

  private synchronized void ensureRunning() throws IOException, SQLException {
    if (closed) {
      return;
    }
    FileLock turn = users.lock(TURN, 1, false);
    try {
      if (!signs.running()) {
        start();
      }
    } finally {
      turn.release();
    }
  }

  private void start() throws IOException, SQLException {
    signs.clear();
    if (started != null) {
      started.close();
    }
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
    builder.setServerConfig(
        "unix_socket_directories", ServerSigns.takesSockets(data.root()) ? "." : "''");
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
      users.lock(TURN, 1, false);
      using.release();
      // The id in its file may be that of another process, where the server was started out of
      // sight.
      if (users.tryLock(USERS, 1, false) != null && signs.process().isPresent()) {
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
    signs
        .process()
        .ifPresent(
            server -> {
              server.destroy();
              for (int i = 0; i < 200 && signs.process().isPresent(); i++) {
                Threads.pause(Duration.ofMillis(50));
              }
            });
  }
}
