package dev.sluice.retrieval.feeds;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes the files of a folder that are whole. */
public final class FolderSupply implements FeedSource.Supply {
  private final FolderShelf shelf;
  private final FileChoice choice;
  private final Duration settle;

  /**
   * Takes the folder to watch, the one that holds archived/ and failed/, and whether it is on this
   * machine, and so goes by its clock.
   */
  public FolderSupply(
      SettingsTree source, Disk.Opener disks, String folder, String home, boolean local) {
    this.choice = FileChoice.read(source, name -> true);
    this.shelf =
        new FolderShelf(
            disks,
            folder,
            home,
            choice.matches(),
            new Shelf.Aging(
                source.number("compressAfterDays", 0, 0, 36_500),
                source.number("deleteAfterDays", 0, 0, 36_500)),
            local,
            source.flag("leaveFiles", ""));
    this.settle = Duration.ofSeconds(source.number("settleSeconds", 5, 0, 600));
  }

  @Override
  public Optional<Shelf> shelf() {
    return Optional.of(shelf);
  }

  @Override
  public List<FeedSource.Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
    return fetch(state, scratch, file -> false);
  }

  @Override
  public List<FeedSource.Delivery> peek(Path scratch) throws IOException {
    return FileChoice.sample(
        shelf.waiting(), scratch, (file, to) -> shelf.copy(Shelf.Area.WAITING, file.name(), to));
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
              .limit(choice.most())
              .toList();
      List<FeedSource.Delivery> deliveries = new ArrayList<>();
      for (Shelf.File file : steady) {
        Path content =
            choice.outdated(file, steady, all, dealtWith)
                ? null
                : scratch.resolve("file" + deliveries.size());
        if (content != null) {
          disk.download(shelf.path(Shelf.Area.WAITING, file.name()), content);
          if (Files.size(content) != file.size() || !shelf.waiting(disk).contains(file)) {
            return choice.pick() == FileChoice.Pick.NEWEST ? List.of() : deliveries;
          }
        }
        deliveries.add(new FeedSource.Delivery(content, null, file));
      }
      return deliveries;
    }
  }
}
