package dev.sluice.gateway.feeds;

import dev.sluice.gateway.ledger.Deliveries;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.ShelvedFiles;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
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

  /**
   * How many files that did not land may wait for another try. More would crowd out the new ones.
   */
  private static final int MOST_WAITING = 20;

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
      putAway(delivery, status, open.size());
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
    boolean good = good(delivery, status);
    MissingProducts missing = new MissingProducts(work);
    if (delivery.missing()) {
      missing.follow(status);
    }
    return new Deliveries.Verdict(
        seen(delivery, status),
        incremental,
        good,
        written && !delivery.missing() ? missing.after(status, good && last) : null);
  }

  /** A row that keeps failing holds a watermark back, which must not pass for good. */
  private boolean good(Deliveries.Stored delivery, ImportStatus status) {
    return !status.stopped()
        && !delivery.partial()
        && (work.feed.supply().incremental()
            ? status.counts().failed() == 0
            : status.counts().failed() < status.counts().total());
  }

  /** A user who cancelled it does not want it again. After a fault, it gets another try. */
  private boolean seen(Deliveries.Stored delivery, ImportStatus status) {
    boolean good = good(delivery, status);
    return work.feed.supply().incremental()
        ? good && !status.mode().equals("preview")
        : status.phase().equals("cancelled")
            || ((good || (delivery.missing() && !status.stopped()))
                && !work.ledger.retries().anyUnanswered(status.id()));
  }

  /**
   * There is no failed/ to show a file that did not land, so it waits for the next run. That ends
   * once a later file has written, since it would bring back older values.
   */
  private void leave(
      Deliveries.Stored delivery, Shelf.File file, @Nullable ImportStatus status, int unsettled) {
    String feed = work.feed.name();
    if (status != null && status.counts().completed() + status.counts().unchanged() > 0) {
      work.ledger.deliveries().of(feed).stream()
          .filter(earlier -> earlier.id() < delivery.id())
          .map(Deliveries.Stored::file)
          .filter(Objects::nonNull)
          .forEach(earlier -> work.ledger.left().add(feed, earlier));
    }
    if (status == null || seen(delivery, status) || unsettled > MOST_WAITING) {
      work.ledger.left().add(feed, file);
    }
  }

  /**
   * A file that stayed unnoted would be imported again, over newer ones, so the feed goes no
   * further until it is one or the other.
   */
  private void putAway(Deliveries.Stored delivery, @Nullable ImportStatus status, int unsettled)
      throws IOException {
    Shelf.File file = delivery.file();
    Optional<Shelf> shelf = work.feed.supply().shelf();
    if (file == null || shelf.isEmpty()) {
      return;
    }
    if (shelf.get().leavesFiles()) {
      leave(delivery, file, status, unsettled);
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
      leave(delivery, file, status, unsettled);
      String note =
          file.name()
              + " cannot be moved to "
              + area
              + "/ ("
              + Causes.of(refused)
              + "). It stays where it is, and once it has landed it is not imported again unless it changes. For a folder that may only be read, set leaveFiles: true.";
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
