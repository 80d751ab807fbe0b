package dev.sluice.launcher.node;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/**
 * A node's folder for temporary files. A lock shows that it is in use, also to other containers, so
 * that only those of killed processes go.
 */
final class ScratchFolder implements AutoCloseable {
  private static final String LOCK = ".lock";

  /**
   * Closing any channel to a file gives up the whole process's lock on it, so these are never
   * looked into.
   */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  ScratchFolder(DataFolder data) {
    Path all = data.folder("tmp");
    try (Stream<Path> earlier = Files.list(all)) {
      earlier
          .filter(ScratchFolder::abandoned)
          .forEach(folder -> FileUtils.deleteQuietly(folder.toFile()));
      path = Files.createTempDirectory(all, ProcessHandle.current().pid() + "-");
      OWN.add(path);
      // It gets its name only when it is held.
      lock =
          FileChannel.open(
              path.resolve("new" + LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      lock.lock();
      Files.move(path.resolve("new" + LOCK), path.resolve(LOCK));
    } catch (IOException e) {
      throw data.unusable(e);
    }
  }

  Path path() {
    return path;
  }

  private static boolean abandoned(Path folder) {
    if (OWN.contains(folder)) {
      return false;
    }
    try (FileChannel file = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      return file.tryLock() != null;
    } catch (IOException noLock) {
      return folder.toFile().lastModified()
          < Instant.now().minus(Duration.ofDays(1)).toEpochMilli();
    }
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(path.toFile());
    IOUtils.closeQuietly(lock);
    OWN.remove(path);
  }
}
