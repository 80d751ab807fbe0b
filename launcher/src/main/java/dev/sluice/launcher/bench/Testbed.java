package dev.sluice.launcher.bench;

import static java.util.Objects.requireNonNull;

import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.sandbox.SandboxStore;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A sandbox store, a gateway and workers, as processes in a temporary folder. Nodes have a heap of
 * 256 MB.
 */
final class Testbed implements AutoCloseable {
  private static final String TOKEN = "bench";

  /** Those that the start script gave this process. */
  private static final List<String> OPTIONS =
      ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .filter(option -> option.startsWith("-XX:"))
          .toList();

  private static final List<String> NODE =
      Stream.concat(OPTIONS.stream(), Stream.of("-Xmx256m")).toList();

  private final Path folder;
  private final Deque<Child> children = new ArrayDeque<>();
  private final Map<String, String> environment = new HashMap<>();
  private @Nullable Child gateway;

  Testbed() throws IOException {
    folder = Files.createTempDirectory("sluice-bench");
  }

  Path folder() {
    return folder;
  }

  void store(int products, int latencyMs) {
    Child store =
        start(
            OPTIONS,
            "sandbox",
            "--port",
            "0",
            "--products",
            Integer.toString(products),
            "--latency-ms",
            Integer.toString(latencyMs));
    environment.putAll(
        Map.of(
            "SLUICE_STORE_URL",
            store.url(),
            "SLUICE_STORE_USER",
            SandboxStore.USER,
            "SLUICE_STORE_PASSWORD",
            SandboxStore.PASSWORD,
            "SLUICE_TOKEN",
            TOKEN));
  }

  void set(String variable, String value) {
    environment.put(variable, value);
  }

  GatewayClient serve(String... options) {
    gateway =
        start(
            NODE,
            Stream.concat(Stream.of("serve", "--port", "0"), Arrays.stream(options))
                .toArray(String[]::new));
    return new GatewayClient(gateway.url(), TOKEN, List.of());
  }

  void addWorker() {
    start(NODE, "worker", "--join", requireNonNull(gateway).clusterAddress()).awaitReady();
  }

  private Child start(List<String> javaOptions, String... arguments) {
    children.push(
        new Child(
            folder.resolve("node" + children.size()),
            List.of(),
            javaOptions,
            environment,
            arguments));
    return children.element();
  }

  @Override
  public void close() {
    children.forEach(Child::close);
    FileUtils.deleteQuietly(folder.toFile());
  }
}
