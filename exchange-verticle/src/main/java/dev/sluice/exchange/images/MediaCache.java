package dev.sluice.exchange.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.staging.FileWanted;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.Retrieval;
import dev.sluice.shared.text.Digests;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The images that this node's imports use. Each is fetched once, through a retrieval node, to disk.
 */
public final class MediaCache {
  private static final long MOST_BYTES = 32L << 20;
  private static final long DISK_KIB = 2L << 20;
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "\u00ff\u00d8\u00ff",
          "image/jpeg",
          "\u0089PNG",
          "image/png",
          "GIF8",
          "image/gif",
          "RIFF....WEBP",
          Fitting.WEBP);

  /** A fetched file, and where it lies. It is fetched again if it has left the cache. */
  public record Cached(StoreSession.Media media, Supplier<Path> file) {}

  private record Key(ImportRef ref, String name) {}

  /** A file on disk, or the reason that there is none. */
  private record Fetched(
      Path file, String sha256, long size, @Nullable String imageType, @Nullable String problem) {}

  private final Bus bus;
  private final Path scratchDir;
  private final Cache<Key, Fetched> cache =
      Caffeine.newBuilder()
          .initialCapacity(4096)
          .expireAfterAccess(Duration.ofMinutes(10))
          .scheduler(Scheduler.systemScheduler())
          .maximumWeight(DISK_KIB)
          .<Key, Fetched>weigher((key, fetched) -> (int) (fetched.size() >> 10) + 50)
          .removalListener(
              (key, fetched, cause) -> {
                if (fetched != null) {
                  FileUtils.deleteQuietly(fetched.file().toFile());
                }
              })
          .build();

  public MediaCache(Bus bus, Path scratchDir) {
    this.bus = bus;
    this.scratchDir = scratchDir;
  }

  /**
   * Throws an ImportFault that says why the file cannot be had. {@code otherwise} is asked for one
   * that is in no place of the import's.
   */
  public Cached fetch(Batch batch, String name, Supplier<Optional<byte[]>> otherwise) {
    Fetched fetched = cached(batch, name, otherwise);
    if (fetched.problem() != null) {
      throw new ImportFault(fetched.problem());
    }
    Supplier<Path> file =
        () -> {
          Fetched again = cached(batch, name, otherwise);
          if (!again.sha256().equals(fetched.sha256())) {
            throw new PassingFault("The file " + name + " changed during the import.");
          }
          return again.file();
        };
    return new Cached(
        new StoreSession.Media(
            fetched.sha256(), fetched.size(), fetched.imageType(), () -> bytes(file.get(), name)),
        file);
  }

  private static byte[] bytes(Path file, String name) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new PassingFault(
          "The fetched file " + name + " cannot be read from this node's disk: " + Causes.of(e));
    }
  }

  private Fetched cached(Batch batch, String name, Supplier<Optional<byte[]>> otherwise) {
    return requireNonNull(
        cache.get(new Key(batch.ticket().ref(), name), key -> download(batch, name, otherwise)));
  }

  private Fetched download(Batch batch, String name, Supplier<Optional<byte[]>> otherwise) {
    Path file = scratchDir.resolve(UUID.randomUUID() + ".media");
    String problem = null;
    for (MediaPlace place : MediaPlace.of(batch, name)) {
      try {
        return persist(batch.ticket().ref(), place, file);
      } catch (ImportFault | PassingFault fault) {
        // The first place is the likeliest, but a file that is there says more than one that is
        // not.
        if (problem == null
            || (problem.startsWith(FileWanted.ABSENT)
                && !Causes.of(fault).startsWith(FileWanted.ABSENT))) {
          problem = Causes.of(fault);
        }
      }
    }
    Fetched none = new Fetched(file, "", 0, null, problem);
    return otherwise.get().map(bytes -> copy(new ByteArrayInputStream(bytes), file)).orElse(none);
  }

  private Fetched persist(ImportRef ref, MediaPlace place, Path file) {
    for (int attempt = 1; ; attempt++) {
      try {
        return copy(
            bus.streams()
                .open(
                    bus.leastBusy(Role.RETRIEVAL),
                    Channels.RETRIEVE,
                    inbox -> new Retrieval(ref, place.source(), place.entry(), inbox))
                .orElseThrow(),
            file);
      } catch (PassingFault fault) {
        if (attempt >= PassingFault.ATTEMPTS) {
          throw fault;
        }
        Threads.pause(Threads.backoff(attempt));
      }
    }
  }

  private static Fetched copy(InputStream bytes, Path file) {
    MessageDigest digest = Digests.sha256();
    try (bytes;
        OutputStream out = new DigestOutputStream(Files.newOutputStream(file), digest)) {
      byte[] head = bytes.readNBytes(12);
      out.write(head);
      long size = head.length + IOUtils.copyLarge(bytes, out, 0, MOST_BYTES);
      if (size > MOST_BYTES) {
        throw new ImportFault("It is larger than the limit of " + (MOST_BYTES >> 20) + " MiB.");
      }
      String start = new String(head, ISO_8859_1);
      return new Fetched(
          file,
          Digests.finish(digest),
          size,
          SIGNATURES.entrySet().stream()
              .filter(signature -> start.matches("(?s)" + signature.getKey() + ".*"))
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse(null),
          null);
    } catch (IOException e) {
      throw new PassingFault("It cannot be kept on this node's disk: " + Causes.of(e));
    }
  }
}
