package dev.sluice.gateway.feeds;

import dev.sluice.shared.extension.Shelf;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Knows the files again that a feed has left in its folder. */
public record DealtWith(Map<String, Shelf.File> left) implements Predicate<Shelf.File> {
  private static final long DAY = Duration.ofDays(1).toMillis();

  /** An FTP server's plain listing drops the time of day from a file that is half a year old. */
  private static final Duration COARSE = Duration.ofDays(150);

  @Override
  public boolean test(Shelf.File file) {
    Shelf.File known = left.get(file.name());
    return known != null
        && known.size() == file.size()
        && (known.modified() == file.modified()
            || (Math.abs(known.modified() - file.modified()) < DAY
                && known.modified() < Instant.now().minus(COARSE).toEpochMilli()));
  }

  /**
   * All but the newest, which a forced run imports again. An older one would bring back older
   * values.
   */
  DealtWith butNewest() {
    Map<String, Shelf.File> rest = new HashMap<>(left);
    left.values().stream()
        .max(Shelf.File.OLDEST_FIRST)
        .ifPresent(newest -> rest.remove(newest.name()));
    return new DealtWith(rest);
  }
}
