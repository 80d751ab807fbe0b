package dev.sluice.launcher.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.launcher.bench.Child;
import dev.sluice.shared.text.Digests;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Java's options for the many processes that the tests start. Each would spend a third of its start
 * on loading the libraries' classes, so those come from an archive that is made once.
 */
final class QuickStart {
  private static final List<String> SMALL =
      List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  static final List<String> OPTIONS = options();

  private QuickStart() {}

  /** An archive serves any class path that starts with the jars that it was made of. */
  private static List<String> options() {
    Path project = Path.of("..").toAbsolutePath().normalize();
    Map<Boolean, String> byOwn =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath())
            .collect(
                Collectors.partitioningBy(
                    entry -> entry.startsWith(project),
                    Collectors.mapping(Path::toString, joining(File.pathSeparator))));
    String libraries = byOwn.get(false);
    Path folder =
        Path.of(
                "target",
                "class-archive",
                Digests.of((libraries + Runtime.version()).getBytes(UTF_8)))
            .toAbsolutePath();
    Path archive = folder.resolve("classes.jsa");
    try (FileChannel turn =
        FileChannel.open(
            Files.createDirectories(folder).resolve("lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      turn.lock();
      if (!Files.exists(archive)) {
        make(archive, libraries);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    // Java starts without an archive that it cannot use, and need not say so.
    return with(
        "-XX:SharedArchiveFile=" + archive,
        "-Xlog:disable",
        "-cp",
        libraries + File.pathSeparator + byOwn.get(true));
  }

  private static void make(Path archive, String libraries)
      throws IOException, InterruptedException {
    Path list = archive.resolveSibling("classes.txt");
    Map<String, String> environment =
        Map.of(
            "SLUICE_DATABASE_URL",
            Databases.fresh(),
            "SLUICE_CLUSTER_PORT",
            "" + Sluice.freePort());
    try (Child node =
        new Child(
            archive.getParent(),
            List.of(),
            with("-XX:DumpLoadedClassList=" + list),
            environment,
            "serve",
            "--port",
            "0")) {
      node.awaitReady();
    }
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + list,
            "-XX:SharedArchiveFile=" + archive,
            "-cp",
            libraries)
        .redirectErrorStream(true)
        .redirectOutput(archive.resolveSibling("dump.txt").toFile())
        .start()
        .waitFor();
  }

  private static List<String> with(String... more) {
    return Stream.concat(SMALL.stream(), Arrays.stream(more)).toList();
  }
}
