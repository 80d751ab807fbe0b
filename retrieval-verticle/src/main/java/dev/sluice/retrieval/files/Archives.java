package dev.sluice.retrieval.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Zips of images. Each is fetched once for an import, and kept on disk while it is in use. */
public final class Archives {
  /** Opens the zip's bytes. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  /** Entries are listed by their file name in lower case. */
  private record Archive(ZipFile zip, Map<String, List<String>> paths) {}

  private final Path scratchDir;
  private final Cache<Long, Archive> byImport =
      Caffeine.newBuilder()
          .expireAfterAccess(Duration.ofMinutes(10))
          .scheduler(Scheduler.systemScheduler())
          .<Long, Archive>removalListener(
              (id, archive, cause) -> {
                if (archive != null) {
                  IOUtils.closeQuietly(archive.zip());
                }
              })
          .build();

  public Archives(Path scratchDir) {
    this.scratchDir = scratchDir;
  }

  /** Opens the entry with that path, in whichever folder of the zip it lies. */
  public InputStream open(long importId, String name, Opener opener) throws IOException {
    Archive archive = requireNonNull(byImport.get(importId, id -> fetch(opener)));
    String wanted = StringUtils.stripStart(name.replace('\\', '/'), "/");
    List<String> named = archive.paths().getOrDefault(fileName(wanted), List.of());
    List<String> found =
        Stream.<Predicate<String>>of(
                wanted::equals,
                path -> ("/" + path).endsWith("/" + wanted),
                path -> Strings.CI.endsWith("/" + path, "/" + wanted),
                path -> Strings.CI.endsWith("/" + wanted, "/" + path))
            .map(match -> named.stream().filter(match).toList())
            .filter(paths -> !paths.isEmpty())
            .findFirst()
            .orElseThrow(() -> new ImportFault("The zip holds no file \"" + wanted + "\"."));
    if (found.size() > 1) {
      throw new ImportFault(
          "The zip holds both " + found.get(0) + " and " + found.get(1) + ". Name the folder too.");
    }
    return archive.zip().getInputStream(archive.zip().getEntry(found.get(0)));
  }

  private Archive fetch(Opener opener) {
    Path file = scratchDir.resolve(UUID.randomUUID() + ".zip");
    try (InputStream bytes = opener.open()) {
      Files.copy(bytes, file);
      ZipFile zip = openZip(file);
      return new Archive(
          zip,
          zip.stream()
              .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
              .map(ZipEntry::getName)
              .collect(groupingBy(Archives::fileName)));
    } catch (ZipException e) {
      throw new ImportFault("The image archive is not a whole zip file: " + Causes.of(e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      // An open zip stays readable without its name.
      FileUtils.deleteQuietly(file.toFile());
    }
  }

  /** Zips made on Windows spell their names in an old code page, and do not say so. */
  private static ZipFile openZip(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile(), UTF_8);
    } catch (ZipException e) {
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
  }
}
