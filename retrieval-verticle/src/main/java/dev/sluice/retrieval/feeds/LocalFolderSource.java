package dev.sluice.retrieval.feeds;

import dev.sluice.retrieval.files.ImportFolder;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** A folder on the gateway's machine. A relative one lies in the import folder. */
public final class LocalFolderSource implements FeedSource {
  @Override
  public String name() {
    return "folder";
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Path home = node.settings().importDir();
    String given = ImportFolder.relative(source.required("sourceDefinition"));
    if (given.contains("\0")) {
      throw source.mistake("sourceDefinition", "cannot hold a zero character");
    }
    Path folder = home.resolve(given).normalize();
    if (source.typedIn() && !isInbox(folder, home)) {
      throw source.mistake(
          "sourceDefinition",
          "must be a folder within var/import/, other than archived/ and failed/. Only sluice.yml may name others");
    }
    if (!Path.of(given).isAbsolute()
        && !folder.toFile().isDirectory()
        && !folder.toFile().mkdirs()) {
      throw source.mistake(
          "sourceDefinition", "names the folder " + folder + ", which cannot be made");
    }
    Disk.Opener disks =
        () -> {
          if (source.typedIn() && !isInbox(folder, home)) {
            throw new ImportFault(
                "The folder " + given + " now leads out of var/import/, and is not read.");
          }
          return new LocalDisk();
        };
    return new FolderSupply(source, disks, folder.toString(), home.toString(), true);
  }

  /** Also where links lead, as far as the folder is there yet. */
  private static boolean isInbox(Path folder, Path home) {
    Path real = real(folder);
    return real.startsWith(real(home))
        && Stream.of(Shelf.Area.ARCHIVED, Shelf.Area.FAILED)
            .noneMatch(area -> real.startsWith(real(home.resolve(area.toString()))));
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.getParent() == null ? path : real(path.getParent()).resolve(path.getFileName());
    }
  }

  /** It follows no link to a file, since whoever fills the folder could point one anywhere. */
  private static final class LocalDisk implements Disk {
    @Override
    public List<Shelf.File> list(String folder) throws IOException {
      if (!Files.isDirectory(Path.of(folder))) {
        throw new IOException("There is no folder " + folder + ".");
      }
      try (Stream<Path> paths = Files.list(Path.of(folder))) {
        return paths
            .filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
            .map(Path::toFile)
            .map(file -> new Shelf.File(file.getName(), file.length(), file.lastModified()))
            .toList();
      }
    }

    @Override
    public void makeFolder(String folder) throws IOException {
      Files.createDirectories(Path.of(folder));
    }

    @Override
    public void download(String path, Path to) throws IOException {
      try (InputStream bytes = Files.newInputStream(Path.of(path), LinkOption.NOFOLLOW_LINKS)) {
        Files.copy(bytes, to, StandardCopyOption.REPLACE_EXISTING);
      }
    }

    @Override
    public void upload(Path from, String path) throws IOException {
      Files.copy(from, Path.of(path), StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void move(String from, String to) throws IOException {
      Files.move(Path.of(from), Path.of(to));
    }

    @Override
    public void delete(String path) throws IOException {
      Files.delete(Path.of(path));
    }

    @Override
    public void close() {}
  }
}
