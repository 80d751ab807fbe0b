package dev.sluice.gateway.feeds;

import dev.sluice.gateway.ledger.Deliveries;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.ShelvedFiles;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The second half of a feed's run: as each import ends, it puts the file away and moves the feed's
 * state on. Each step can be done again after a crash.
 */
record Settling(FeedWork work) {
  private static final Logger LOG = LoggerFactory.getLogger(Settling.class);
  private static final Pattern PACKED = Pattern.compile("(?i).*\\.(gz|zip|xlsx|ods)");

  /** Returns whether all is settled. */
  boolean run() throws IOException {
    while (true) {
      List<Deliveries.Stored> open =
          work.ledger.deliveries().of(work.feed.name()).stream()
              .filter(delivery -> !delivery.settled())
              .toList();
      if (open.isEmpty()) {
        return true;
      }
      Deliveries.Stored delivery = open.get(0);
      ImportStatus status =
          delivery.importId() == null ? null : work.ledger.statuses().withId(delivery.importId());
      if ((status != null && status.finishedAt() == null) || liesElsewhere(delivery)) {
        return false;
      }
      putAway(delivery, status);
      work.ledger
          .deliveries()
          .settle(
              work.lease,
              delivery,
              status == null
                  ? new Deliveries.Verdict(true, true, true, null)
                  : judge(
                      delivery,
                      status,
                      open.stream().skip(1).allMatch(later -> later.importId() == null)),
              work.maker);
    }
  }

  /** Compresses and deletes old files. */
  void tidy(Shelf shelf) throws IOException {
    String feed = work.feed.name();
    ShelvedFiles shelved = work.ledger.shelved();
    for (ShelvedFiles.Shelved old :
        shelf.aging().deleteDays() == 0
            ? List.<ShelvedFiles.Shelved>of()
            : shelved.of(feed, shelf.aging().deleteDays())) {
      try {
        shelf.delete(old.area(), old.file().name());
        shelved.remove(feed, old.area(), old.file().name());
      } catch (IOException e) {
        LOG.warn("The feed {} could not delete {}: {}", feed, old.file().name(), Causes.of(e));
      }
    }
    for (ShelvedFiles.Shelved old :
        shelf.aging().compressDays() == 0
            ? List.<ShelvedFiles.Shelved>of()
            : shelved.of(feed, shelf.aging().compressDays())) {
      try {
        if (!PACKED.matcher(old.file().name()).matches()) {
          shelved.replace(feed, old, shelf.compress(old.area(), old.file().name(), work.scratch));
        }
      } catch (IOException e) {
        LOG.warn("The feed {} could not compress {}: {}", feed, old.file().name(), Causes.of(e));
      }
    }
  }

  /** Whether its file is on the disk of another gateway that is up, which then puts it away. */
  private boolean liesElsewhere(Deliveries.Stored delivery) {
    return delivery.file() != null
        && work.feed.supply().shelf().filter(Shelf::local).isPresent()
        && !delivery.disk().equals(work.maker.disk())
        && work.directory.taking(Role.GATEWAY).stream()
            .anyMatch(gateway -> gateway.disk().equals(delivery.disk()));
  }

  private Deliveries.Verdict judge(Deliveries.Stored delivery, ImportStatus status, boolean last)
      throws IOException {
    boolean incremental = work.feed.supply().incremental();
    boolean written = !status.mode().equals("preview");
    // A row that keeps failing holds a watermark back, which must not pass for good.
    boolean good =
        !status.stopped()
            && !delivery.partial()
            && (incremental
                ? status.counts().failed() == 0
                : status.counts().failed() < status.counts().total());
    // A user who cancelled it does not want it again. After a fault, it gets another try.
    boolean seen =
        incremental
            ? written && good
            : status.phase().equals("cancelled")
                || ((good || (delivery.missing() && !status.stopped()))
                    && !work.ledger.retries().anyUnanswered(status.id()));
    MissingProducts missing = new MissingProducts(work);
    if (delivery.missing()) {
      missing.follow(status);
    }
    return new Deliveries.Verdict(
        seen,
        incremental,
        good,
        written && !delivery.missing() ? missing.after(status, good && last) : null);
  }

  /**
   * A file that stayed unnoted would be imported again, over newer ones, so the feed goes no
   * further until it is one or the other.
   */
  private void putAway(Deliveries.Stored delivery, @Nullable ImportStatus status)
      throws IOException {
    Shelf.File file = delivery.file();
    Optional<Shelf> shelf = work.feed.supply().shelf();
    if (file == null || shelf.isEmpty()) {
      return;
    }
    if (shelf.get().leavesFiles()) {
      work.ledger.left().add(work.feed.name(), file);
      return;
    }
    Shelf.Area area =
        status == null || status.status().equals("completed")
            ? Shelf.Area.ARCHIVED
            : Shelf.Area.FAILED;
    try {
      shelf
          .get()
          .putAway(file, area)
          .ifPresent(name -> work.ledger.shelved().add(work.feed.name(), area, name, file.size()));
    } catch (Shelf.MoveRefused refused) {
      work.ledger.left().add(work.feed.name(), file);
      String note =
          file.name()
              + " cannot be moved to "
              + area
              + "/ ("
              + Causes.of(refused)
              + "). It stays where it is, and is not imported again unless it changes. For a folder that may only be read, set leaveFiles: true.";
      LOG.warn("In the feed {}, {}", work.feed.name(), note);
      if (status != null) {
        work.ledger.imports().warn(status.id(), List.of(note));
      }
    } catch (IOException e) {
      throw new IOException(
          file.name()
              + " cannot be moved to "
              + area
              + "/: "
              + Causes.of(e)
              + ". The feed waits until it can be, or the file is removed.");
    }
  }
}
