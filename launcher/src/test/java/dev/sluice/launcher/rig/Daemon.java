package dev.sluice.launcher.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * A server program of this machine, on loopback. A test that needs one that is not installed is
 * skipped.
 */
public final class Daemon implements AutoCloseable {
  private final Process process;
  private final Path log;

  /** Returns once the port takes connections. */
  public Daemon(Path folder, int port, String... command) throws IOException {
    log = Files.createTempFile(folder, "daemon", ".log");
    List<String> words = new ArrayList<>(List.of(command));
    words.set(0, installed(command[0]));
    process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await()
        .atMost(Import.PATIENCE)
        .ignoreException(java.net.ConnectException.class)
        .until(
            () -> {
              assertThat(process.isAlive()).as(this::log).isTrue();
              try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return socket.isConnected();
              }
            });
  }

  /** The program's path. */
  public static String installed(String name) {
    Optional<Path> found =
        Stream.of((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":", -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(found.isPresent(), "Install " + name + " for this test");
    return found.orElseThrow().toString();
  }

  /** Runs a program to its end. Returns what it printed, if it succeeded. */
  public static Optional<String> run(String... command) {
    List<String> words = new ArrayList<>(List.of(command));
    words.set(0, installed(command[0]));
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        System.err.println(printed);
        return Optional.empty();
      }
      return Optional.of(printed);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Takes what goes into its http block. */
  public static Daemon nginx(Path folder, int port, String http) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("nginx.conf"),
            "daemon off; master_process off; pid nginx.pid; error_log stderr; events {} http { access_log off; "
                + Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                    .map(kind -> kind + "_temp_path " + kind + "; ")
                    .collect(joining())
                + http
                + "\n}");
    if (System.getProperty("user.name").equals("root")) {
      Files.writeString(config, "user root;", StandardOpenOption.APPEND);
    }
    return new Daemon(
        folder, port, "nginx", "-e", "stderr", "-p", folder.toString(), "-c", config.toString());
  }

  public String log() {
    return org.assertj.core.api.Assertions.contentOf(log.toFile());
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
