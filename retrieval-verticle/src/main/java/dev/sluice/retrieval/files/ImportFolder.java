package dev.sluice.retrieval.files;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.staging.FileFound;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.Strings;

/** A node's import folder. Every node serves its own, since nodes share no disk. */
public final class ImportFolder {
  private static final String PREFIX = "var/import/";

  private final Path root;

  public ImportFolder(Path root) {
    this.root = root;
  }

  public void serve(Bus bus) {
    bus.serve(
        Channels.FILE,
        wanted -> {
          Optional<InputStream> file =
              open(
                  wanted.name(),
                  path ->
                      bus.call(
                          wanted.ref().gateway(),
                          Channels.MAY_READ,
                          new FileFound(wanted.ref(), wanted.name(), path)));
          file.ifPresent(bytes -> bus.streams().send(bytes, wanted.inbox()));
          return file.isPresent();
        });
  }

  /** A path as the API takes it, from the folder on. */
  public static String relative(String path) {
    return Strings.CS.removeStart(
        Strings.CS.removeStart(path.strip().replace('\\', '/'), "./"), PREFIX);
  }

  /**
   * Empty if there is no such file. Throws an ImportFault if the path leads out of the folder. The
   * check gets the file's real path within it.
   */
  private Optional<InputStream> open(String name, Consumer<String> check) {
    try {
      Path path = root.resolve(name).normalize();
      if (!path.startsWith(root.normalize())) {
        throw outside(name);
      }
      if (!Files.exists(path)) {
        return Optional.empty();
      }
      Path real = path.toRealPath();
      if (!real.startsWith(root.toRealPath())) {
        throw outside(name);
      }
      if (!Files.isRegularFile(real)) {
        throw new ImportFault("\"" + name + "\" is not a file.");
      }
      check.accept(FilenameUtils.separatorsToUnix(root.toRealPath().relativize(real).toString()));
      return Optional.of(new SteadyFile(real));
    } catch (IOException | InvalidPathException e) {
      throw new ImportFault(
          "The file \""
              + name
              + "\" cannot be read: "
              + e.getClass().getSimpleName()
              + ". Check its name and its permissions.");
    }
  }

  private static ImportFault outside(String name) {
    return new ImportFault(
        "\""
            + name
            + "\" lies outside the import folder. Put the file in var/import/, and name it from there.");
  }
}
