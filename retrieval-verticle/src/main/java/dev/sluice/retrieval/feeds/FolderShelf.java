package dev.sluice.retrieval.feeds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.extension.Shelf;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.StringUtils;

/** Keeps a folder's files in order, on whatever disk. */
record FolderShelf(
    Disk.Opener disks,
    String folder,
    String home,
    Predicate<String> matches,
    Aging aging,
    boolean local,
    boolean leavesFiles)
    implements Shelf {
  /** The names that programs give a file while they write it. */
  private static final Pattern UNFINISHED =
      Pattern.compile("(?i)^(\\.|~\\$)|\\.(part|partial|filepart|tmp|crdownload)$");

  @Override
  public boolean takes(Path file) {
    String name = String.valueOf(file.getFileName());
    String whole = UNFINISHED.matcher(name).replaceAll("");
    // rsync writes price.csv as .price.csv.x1Y2z3
    if (!local
        || Stream.of(
                name,
                whole,
                name.startsWith(".") ? StringUtils.substringBeforeLast(whole, ".") : whole)
            .noneMatch(matches)) {
      return false;
    }
    try {
      return Files.isSameFile(requireNonNull(file.getParent()), Path.of(folder));
    } catch (IOException absentHere) {
      return Path.of(folder).equals(file.getParent());
    }
  }

  @Override
  public List<File> waiting() throws IOException {
    try (Disk disk = disks.open()) {
      return waiting(disk);
    }
  }

  /** Oldest first. */
  List<File> waiting(Disk disk) throws IOException {
    return disk.list(folder).stream()
        .filter(file -> matches.test(file.name()) && !UNFINISHED.matcher(file.name()).find())
        .sorted(File.OLDEST_FIRST)
        .toList();
  }

  @Override
  public Optional<String> putAway(File file, Area area) throws IOException {
    try (Disk disk = disks.open()) {
      if (!disk.list(folder).contains(file)) {
        return Optional.empty();
      }
      try {
        return Optional.of(move(disk, file, area));
      } catch (IOException e) {
        // Where the connection is what failed, this throws too.
        if (!disk.list(folder).contains(file)) {
          throw e;
        }
        throw new MoveRefused(e);
      }
    }
  }

  private String move(Disk disk, File file, Area area) throws IOException {
    disk.makeFolder(folderOf(area));
    Set<String> taken = names(disk, area);
    String name = file.name();
    if (taken.contains(name) || taken.contains(name + ".gz")) {
      int dot = name.indexOf('.') > 0 ? name.indexOf('.') : name.length();
      name =
          name.substring(0, dot)
              + DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss-SSSSSS")
                  .withZone(ZoneOffset.UTC)
                  .format(Instant.now())
              + name.substring(dot);
    }
    disk.move(path(Area.WAITING, file.name()), path(area, name));
    return name;
  }

  @Override
  public void copy(Area area, String name, Path to) throws IOException {
    try (Disk disk = disks.open()) {
      disk.download(path(area, name), to);
    }
  }

  @Override
  public File compress(Area area, String name, Path scratch) throws IOException {
    Path plain = scratch.resolve("plain");
    Path packed = scratch.resolve("packed");
    try (Disk disk = disks.open()) {
      disk.download(path(area, name), plain);
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
        Files.copy(plain, out);
      }
      disk.upload(packed, path(area, name + ".gz"));
      disk.delete(path(area, name));
      return new File(name + ".gz", Files.size(packed), Instant.now().toEpochMilli());
    }
  }

  @Override
  public void delete(Area area, String name) throws IOException {
    try (Disk disk = disks.open()) {
      disk.makeFolder(folderOf(area));
      if (names(disk, area).contains(name)) {
        disk.delete(path(area, name));
      }
    }
  }

  String path(Area area, String name) {
    return folderOf(area) + "/" + name;
  }

  private Set<String> names(Disk disk, Area area) throws IOException {
    return disk.list(folderOf(area)).stream().map(File::name).collect(toSet());
  }

  private String folderOf(Area area) {
    return area == Area.WAITING ? folder : home + "/" + area;
  }
}
