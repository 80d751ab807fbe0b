package dev.sluice.launcher.node;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * The signs that a server runs on a folder. Its process id means something only where it was
 * started, and its port only in that network. Its socket in the folder answers from any container
 * of the machine.
 */
record ServerSigns(Path cluster, String password) {
  /** Postgres is starting or stopping, or is full. */
  private static final Set<String> BUSY = Set.of("57P03", "53300");

  boolean running() {
    return process().isPresent() || socketAnswers() || answers();
  }

  Optional<ProcessHandle> process() {
    return ProcessHandle.of(pidFile(0))
        .filter(
            process ->
                process.info().command().filter(command -> command.contains("postgres")).isPresent()
                    && worksHere(process));
  }

  /**
   * After a restart, another Postgres may have the id. Linux tells which folder a server works in.
   */
  private boolean worksHere(ProcessHandle process) {
    try {
      return Files.isSameFile(Path.of("/proc", Long.toString(process.pid()), "cwd"), cluster);
    } catch (IOException untold) {
      return true;
    }
  }

  int port() {
    return pidFile(3);
  }

  /** Whether this folder's server can be reached from here. */
  boolean answers() {
    if (port() <= 0) {
      return false;
    }
    try (Connection connection =
        DriverManager.getConnection(
            "jdbc:postgresql://127.0.0.1:" + port() + "/postgres?loginTimeout=10",
            "postgres",
            password)) {
      return !connection.isClosed();
    } catch (SQLException e) {
      return BUSY.contains(String.valueOf(e.getSQLState()));
    }
  }

  /** Removes what a dead server has left, since another process may now have the id in it. */
  void clear() throws IOException {
    for (String name : List.of(socket(), socket() + ".lock", "postmaster.pid")) {
      Files.deleteIfExists(cluster.resolve(name));
    }
  }

  private String socket() {
    return ".s.PGSQL." + port();
  }

  private boolean socketAnswers() {
    return Files.exists(cluster.resolve(socket()))
        && succeeds(cluster, socket(), address -> SocketChannel.open(address).close());
  }

  /** Some file systems hold none, and Postgres would not start there. */
  static boolean takesSockets(Path folder) {
    String name = ".socket-" + ProcessHandle.current().pid();
    return succeeds(
        folder,
        name,
        address -> {
          try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(address);
          } finally {
            Files.deleteIfExists(folder.resolve(name));
          }
        });
  }

  /** A socket's path must be short, so it is reached through a link. */
  private static boolean succeeds(
      Path folder,
      String name,
      org.apache.commons.io.function.IOConsumer<UnixDomainSocketAddress> use) {
    Path link =
        FileUtils.getTempDirectory()
            .toPath()
            .resolve("sluice-" + UUID.randomUUID().toString().substring(0, 8));
    try {
      Files.createSymbolicLink(link, folder.toAbsolutePath());
      try {
        use.accept(UnixDomainSocketAddress.of(link.resolve(name)));
        return true;
      } finally {
        Files.delete(link);
      }
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private int pidFile(int line) {
    try {
      return Files.readAllLines(cluster.resolve("postmaster.pid")).stream()
          .skip(line)
          .findFirst()
          .map(text -> NumberUtils.toInt(text, -1))
          .orElse(-1);
    } catch (IOException absent) {
      return -1;
    }
  }
}
