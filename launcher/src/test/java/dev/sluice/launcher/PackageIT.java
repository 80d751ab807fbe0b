package dev.sluice.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the archive as someone who has none of the sources would. */
class PackageIT {
  @TempDir Path folder;

  private String run(Path where, String command) throws IOException, InterruptedException {
    Path log = folder.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-ec", command)
            .directory(where.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SLUICE_"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .merge(
            "PATH", System.getProperty("java.home") + "/bin", (path, tools) -> tools + ":" + path);
    assertThat(builder.start().waitFor()).as(() -> contentOf(log.toFile())).isZero();
    return Files.readString(log);
  }

  @Test
  void unpackedElsewhereItImportsWithAPluginBuiltAgainstIt() throws Exception {
    Path home = Files.createDirectory(folder.resolve("my tools"));
    run(
        home,
        "tar xzf '"
            + Path.of("target").toAbsolutePath()
            + "'/sluice-*.tar.gz --strip-components 1");
    assertThat(home.resolve("cluster.xml")).exists();
    assertThat(home.resolve("deploy/compose.yml")).exists();
    run(
        home,
        """
        javac -proc:none -cp 'lib/*' -d build examples/plugin/src/example/*.java
        jar cf plugins/ean13.jar -C build . -C examples/plugin/resources .
        """);
    Files.writeString(folder.resolve("codes.csv"), "sku,name,price\n400638133393,Pen,2\n");
    Files.writeString(
        folder.resolve("request.yml"), "convertingRules: [{identifier: ean13, applyTo: [sku]}]\n");
    assertThat(
            run(
                folder,
                "'my tools/bin/sluice' import codes.csv --request request.yml; 'my tools/bin/sluice' rows last"))
        .contains("1 completed", "4006381333931");
  }
}
