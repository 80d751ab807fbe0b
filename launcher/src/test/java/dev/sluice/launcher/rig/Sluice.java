package dev.sluice.launcher.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.bench.Child;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The command line, as a real process that starts quickly. */
public final class Sluice extends Child {
  public Sluice(Path folder, Map<String, String> environment, String... arguments) {
    this(folder, List.of(), List.of(), environment, arguments);
  }

  public Sluice(
      Path folder,
      List<String> wrapper,
      List<String> javaOptions,
      Map<String, String> environment,
      String... arguments) {
    super(
        folder,
        wrapper,
        Stream.concat(QuickStart.OPTIONS.stream(), javaOptions.stream()).toList(),
        environment,
        arguments);
  }

  /** The process that a wrapper has started. */
  public ProcessHandle wrapped() {
    return process
        .descendants()
        .filter(one -> one.info().command().orElse("").endsWith("java"))
        .findFirst()
        .orElseThrow();
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for the end, and checks the exit status. */
  public Sluice exits(int status) {
    await().atMost(Import.PATIENCE).until(() -> !process.isAlive());
    assertThat(process.exitValue()).as("%s%s", out(), err()).isEqualTo(status);
    assertThat(err()).doesNotContain("\tat ");
    return this;
  }

  public Sluice ready() {
    awaitReady();
    return this;
  }

  public void signal(String name) {
    signal(process.pid(), name);
  }

  public static void signal(long pid, String name) {
    try {
      assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid).start().waitFor())
          .isZero();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public Sluice says(String words) {
    await().atMost(Import.PATIENCE).untilAsserted(() -> assertThat(out() + err()).contains(words));
    return this;
  }

  /** The answer of a worker's route for readiness. */
  public Http.Answer health() {
    return new Http(
            StringUtils.substringBetween(says("/health/ready").out(), "health at ", "/health"), "")
        .get("/health/ready");
  }
}
