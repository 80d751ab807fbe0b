package dev.sluice.shared.scratch;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;

/**
 * A map of texts that may grow with a source or a catalogue. Once it is large, it moves to disk.
 */
public final class DiskMap implements AutoCloseable {
  private static final long MOST_IN_MEMORY = 8 << 20;
  private static final int LONGEST_LIST = 20_000;
  private static final int ENTRY_BYTES = 130;
  private static final int CACHE_MEGABYTES = 8;

  private final Path file;
  private Map<String, String> entries = new HashMap<>();
  private @Nullable MVStore store;
  private long bytes;

  public DiskMap(Path folder) {
    this.file = folder.resolve(UUID.randomUUID() + ".map");
  }

  public synchronized Optional<String> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  public synchronized void put(String key, String value) {
    entries.put(key, value);
    bytes += ENTRY_BYTES + key.length() + value.length();
    if (store == null && bytes > MOST_IN_MEMORY) {
      store =
          new MVStore.Builder()
              .fileName(file.toString())
              .cacheSize(CACHE_MEGABYTES)
              .autoCommitBufferSize(CACHE_MEGABYTES << 10)
              .open();
      // Nothing reads an earlier version, so its space can be used again at once.
      store.setRetentionTime(0);
      Map<String, String> onDisk = store.openMap("entries");
      onDisk.putAll(entries);
      entries = onDisk;
    }
  }

  /** The values that {@link #add} has gathered under a key. */
  public List<String> all(String key) {
    return get(key).map(text -> List.of(text.split("\0", -1))).orElse(List.of());
  }

  /** Past some thousands of values, a key takes no more. */
  public synchronized void add(String key, String value) {
    Optional<String> earlier = get(key);
    if (earlier.filter(text -> text.length() > LONGEST_LIST).isEmpty()) {
      put(key, earlier.map(text -> text + "\0" + value).orElse(value));
    }
  }

  @Override
  public synchronized void close() {
    if (store != null) {
      store.closeImmediately();
      FileUtils.deleteQuietly(file.toFile());
    }
  }
}
