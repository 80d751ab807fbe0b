package dev.sluice.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.shared.bus.Threads;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Another Sluice, as a process of its own. It gets none of this one's settings. */
public class Child implements AutoCloseable {
  private static final Pattern READY =
      Pattern.compile("is ready(?: at (\\S+?)[,.] )?(?:.*--join (\\S+))?");
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  protected final Process process;
  private final Path out;
  private final Path err;

  /** The wrapper is the command that Java is run by, if any. */
  public Child(
      Path folder,
      List<String> wrapper,
      List<String> javaOptions,
      Map<String, String> environment,
      String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .map(entry -> new File(entry).getAbsolutePath())
                    .collect(joining(File.pathSeparator))));
    command.addAll(0, wrapper);
    command.addAll(javaOptions);
    command.add("dev.sluice.launcher.Main");
    command.addAll(List.of(arguments));
    try {
      out = Files.createTempFile(Files.createDirectories(folder), "out", ".txt");
      err = Files.createTempFile(folder, "err", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().keySet().removeIf(name -> name.startsWith("SLUICE_"));
      builder.environment().putAll(environment);
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The address of its gateway or sandbox store, once it is ready. */
  public String url() {
    return awaitReady().group(1);
  }

  public String clusterAddress() {
    return awaitReady().group(2);
  }

  public MatchResult awaitReady() {
    for (Instant end = Instant.now().plus(PATIENCE);
        process.isAlive() && Instant.now().isBefore(end);
        Threads.pause(Duration.ofMillis(100))) {
      Optional<MatchResult> ready =
          out().endsWith("\n") ? READY.matcher(out()).results().findFirst() : Optional.empty();
      if (ready.isPresent()) {
        return ready.get();
      }
    }
    throw new CommandFailed("A process did not start: " + err());
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Stops it in order, so that it stops its Postgres too. */
  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 40, TimeUnit.SECONDS).join();
    kill();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
