package dev.sluice.retrieval.feeds;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Takes the files of a folder that are whole. */
final class FolderSupply implements FeedSource.Supply {
  private static final int MOST_FILES = 100;

  private enum Pick {
    OLDEST,
    NEWEST
  }

  private final FolderShelf shelf;
  private final Pick pick;
  private final Duration settle;

  /**
   * Takes the folder to watch, the one that holds archived/ and failed/, and whether it is on this
   * machine, and so goes by its clock.
   */
  FolderSupply(SettingsTree source, Disk.Opener disks, String folder, String home, boolean local) {
    this.shelf =
        new FolderShelf(
            disks,
            folder,
            home,
            matcher(source),
            new Shelf.Aging(
                source.number("compressAfterDays", 0, 0, 36_500),
                source.number("deleteAfterDays", 0, 0, 36_500)),
            local,
            source.flag("leaveFiles", ""));
    this.pick = source.choice("pick", Pick.class).orElse(Pick.OLDEST);
    this.settle = Duration.ofSeconds(source.number("settleSeconds", 5, 0, 600));
  }

  private static Predicate<String> matcher(SettingsTree source) {
    Optional<String> regex = source.text("matchRegex");
    Optional<String> glob = source.text("match");
    if (regex.isPresent() && glob.isPresent()) {
      throw source.mistake("matchRegex", "cannot go with match");
    }
    try {
      if (regex.isPresent()) {
        return Pattern.compile(regex.get()).asMatchPredicate();
      }
      PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob.orElse("*"));
      // A path takes only the signs of the machine's locale.
      return name ->
          matcher.matches(
              Path.of(
                  java.nio.charset.Charset.forName(System.getProperty("sun.jnu.encoding"))
                          .newEncoder()
                          .canEncode(name)
                      ? name
                      : name.replaceAll("\\P{ASCII}", "_")));
    } catch (PatternSyntaxException e) {
      throw source.mistake(
          regex.isPresent() ? "matchRegex" : "match", "is no valid pattern: " + e.getDescription());
    }
  }

  @Override
  public Optional<Shelf> shelf() {
    return Optional.of(shelf);
  }

  @Override
  public List<FeedSource.Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
    return fetch(state, scratch, file -> false);
  }

  /** Only the newest file comes with its content. */
  @Override
  public List<FeedSource.Delivery> peek(Path scratch) throws IOException {
    List<Shelf.File> waiting = shelf.waiting();
    List<FeedSource.Delivery> found = new ArrayList<>();
    for (Shelf.File file : waiting) {
      Path content = found.size() == waiting.size() - 1 ? scratch.resolve("newest") : null;
      if (content != null) {
        shelf.copy(Shelf.Area.WAITING, file.name(), content);
      }
      found.add(new FeedSource.Delivery(content, null, file));
    }
    return found;
  }

  /**
   * A file that is still being written holds back the newer ones too, so that their order stays.
   */
  @Override
  public List<FeedSource.Delivery> fetch(
      @Nullable String state, Path scratch, Predicate<Shelf.File> dealtWith) throws IOException {
    List<Shelf.File> seen = shelf.waiting().stream().filter(dealtWith.negate()).toList();
    if (seen.stream()
        .anyMatch(
            file ->
                !shelf.local() || file.modified() > Instant.now().minus(settle).toEpochMilli())) {
      Threads.pause(settle);
    }
    try (Disk disk = shelf.disks().open()) {
      List<Shelf.File> all = shelf.waiting(disk);
      List<Shelf.File> steady =
          all.stream()
              .filter(dealtWith.negate())
              .takeWhile(Set.copyOf(seen)::contains)
              .limit(pick == Pick.OLDEST ? MOST_FILES : Long.MAX_VALUE)
              .toList();
      List<FeedSource.Delivery> deliveries = new ArrayList<>();
      for (Shelf.File file : steady) {
        // A file may come late, when a newer one that was left in place has been imported.
        boolean outdated =
            deliveries.size() < steady.size() - 1
                || all.stream().skip(all.indexOf(file)).anyMatch(dealtWith);
        Path content =
            pick == Pick.NEWEST && outdated ? null : scratch.resolve("file" + deliveries.size());
        if (content != null) {
          disk.download(shelf.path(Shelf.Area.WAITING, file.name()), content);
          if (Files.size(content) != file.size() || !shelf.waiting(disk).contains(file)) {
            return pick == Pick.NEWEST ? List.of() : deliveries;
          }
        }
        deliveries.add(new FeedSource.Delivery(content, null, file));
      }
      return deliveries;
    }
  }
}
