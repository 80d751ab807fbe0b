package dev.sluice.gateway.feeds;

import dev.sluice.gateway.ledger.ChangeSetStatus;
import dev.sluice.gateway.ledger.Deliveries;
import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.KeyedRuns;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.reports.Reports;
import dev.sluice.gateway.running.Chores;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs this gateway's feeds: on their schedules, when asked, and for change sets. */
public final class Feeds {
  private static final Logger LOG = LoggerFactory.getLogger(Feeds.class);
  private static final Duration AFTER_A_FAULT = Duration.ofSeconds(15);

  private static final Duration HEAD_START = Duration.ofSeconds(2);

  /** How long a change set waits for a feed that is gone. */
  private static final Duration FOR_A_LOST_FEED = Duration.ofDays(1);

  /**
   * The pauses before each further try, after a fault that may pass. Together they last about eight
   * hours.
   */
  static final List<Duration> RETRIES =
      IntStream.of(15, 45, 120, 300, 600, 1200, 2400, 3600, 7200, 14_400)
          .mapToObj(Duration::ofSeconds)
          .toList();

  private final NodeContext node;
  private final Ledger ledger;
  private final Scheduler scheduler;
  private final Reports reports;
  private final FeedCatalog catalog;
  private final Set<String> ticking = ConcurrentHashMap.newKeySet();
  private volatile boolean keepsSchedule;

  /** The change set of a gateway that runs for one command. It starts no others once that ends. */
  private volatile @Nullable String ownChangeSet;

  /** Throws {@link BadSettings}. Blocks. */
  public Feeds(NodeContext node, Ledger ledger, Scheduler scheduler, Reports reports) {
    this.node = node;
    this.ledger = ledger;
    this.scheduler = scheduler;
    this.reports = reports;
    this.catalog = new FeedCatalog(node, ledger, this::cannotRun);
    if (!catalog.fixed().isEmpty()) {
      reports.checkFeeds(ledger.feeds().names());
    }
  }

  public FeedCatalog catalog() {
    return catalog;
  }

  /** A gateway that runs for one command keeps no schedule. */
  public void start(Chores chores, boolean scheduled) {
    keepsSchedule = scheduled;
    chores.every(
        Duration.ofMillis(500),
        () ->
            catalog.all().stream()
                .filter(feed -> ticking.add(feed.name()))
                .forEach(
                    feed ->
                        chores.once(
                            () -> {
                              try {
                                tick(feed, scheduled && !feed.paused());
                              } finally {
                                ticking.remove(feed.name());
                              }
                            })));
    if (scheduled) {
      chores.every(Duration.ofSeconds(2), () -> catalog.all().forEach(this::tellIfStale));
      chores.every(
          Duration.ofMinutes(10),
          () -> ledger.changeSets().endStrays(catalog.names(), FOR_A_LOST_FEED));
    }
  }

  private void tellIfStale(Feed feed) {
    feed.staleAfter()
        .filter(longest -> !feed.paused())
        .ifPresent(
            longest ->
                ledger
                    .feeds()
                    .tellIfStale(feed.name(), longest, reports.ofStaleFeed(feed.name(), longest)));
  }

  /** A feed that has stopped running must not go unnoticed. */
  private void cannotRun(String feed, String problem) {
    String why = "A gateway cannot run it. " + problem;
    LOG.warn("The feed {} failed: {}", feed, why);
    if (keepsSchedule) {
      ledger
          .feeds()
          .take(feed)
          .ifPresent(
              lease -> {
                ledger.feeds().fail(lease, why, null, reports.ofFailedFeed(feed, why));
                ledger.feeds().release(lease);
              });
    }
  }

  /**
   * Fetches now, and returns the uuids of the imports. Empty if the feed is still at an earlier
   * run. Throws an ImportFault if it fails.
   */
  public Optional<List<String>> run(Feed feed, boolean force) {
    // Settling an import that has just ended takes a moment, and is no reason to turn a run away.
    for (int tries = 0; tries < 30; tries++) {
      Optional<FeedStates.Lease> lease = ledger.feeds().take(feed.name());
      if (lease.isPresent()) {
        return under(lease.get(), work -> runWhole(work, state -> true, force));
      }
      Threads.pause(Duration.ofMillis(100));
    }
    return Optional.empty();
  }

  public Optional<ChangeSetStatus> changeSet(String uuid) {
    return ledger.changeSets().find(uuid, keepsSchedule);
  }

  /**
   * Starts on a change set that was just stored, if its feed is free. Says whether it was, or will
   * be in a moment, once its last run is settled.
   */
  public CompletableFuture<Boolean> serve(Feed feed, String changeSet) {
    ownChangeSet = changeSet;
    return Threads.supply(
            () -> {
              FeedStates.State state = ledger.feeds().state(feed.name());
              return serveChangeSets(feed, state, keepsSchedule && !feed.paused())
                  || state.settleable();
            })
        // It is stored, so the next tick comes to it.
        .exceptionally(fault -> false);
  }

  /** Change sets and the schedule take turns, so that neither crowds the other out. */
  private boolean serveChangeSets(Feed feed, FeedStates.State state, boolean scheduled) {
    KeyedRuns.State keyed = ledger.keyedRuns().state(feed.name());
    boolean starts =
        keyed.due() && !(scheduled && state.due() && keyed.wentLast()) && takesChangeSets();
    if (!keyed.settleable() && !(starts && !state.busy())) {
      return false;
    }
    ifFree(
        feed,
        work -> {
          KeyedRun run = new KeyedRun(work, reports);
          if (run.settle()
              && starts
              && ledger.deliveries().of(feed.name()).stream()
                  .allMatch(Deliveries.Stored::settled)) {
            run.start();
          }
        });
    return true;
  }

  private boolean changeSetsGoFirst(Feed feed) {
    KeyedRuns.State keyed = ledger.keyedRuns().state(feed.name());
    return keyed.due() && !keyed.wentLast();
  }

  private boolean takesChangeSets() {
    return keepsSchedule
        || Optional.ofNullable(ownChangeSet)
            .flatMap(this::changeSet)
            .filter(own -> own.finishedAt() == null)
            .isPresent();
  }

  /** Times that were missed, while a run went on or no gateway was up, give one run. */
  private void tick(Feed feed, boolean scheduled) {
    FeedStates.State state = ledger.feeds().state(feed.name());
    Instant now = Instant.now();
    if (scheduled
        && feed.schedule()
            .flatMap(schedule -> schedule.after(state.firedAt()))
            .filter(now::isAfter)
            .isPresent()) {
      ledger.feeds().fire(feed.name(), state.firedAt(), now);
    } else if (!serveChangeSets(feed, state, scheduled)
        && (state.settleable()
            || (scheduled && state.due() && !state.busy() && !leavesToOthers(feed, state)))) {
      try {
        ifFree(
            feed,
            work ->
                runWhole(
                    work,
                    current -> scheduled && current.due() && !changeSetsGoFirst(feed),
                    false));
      } catch (ImportFault reported) {
        Threads.pause(state.settleable() ? AFTER_A_FAULT : Duration.ZERO);
      }
    }
  }

  /** A gateway whose own folder is empty gives the others a head start, since theirs may not be. */
  private boolean leavesToOthers(Feed feed, FeedStates.State state) {
    Optional<Shelf> shelf = feed.supply().shelf().filter(Shelf::local);
    if (shelf.isEmpty()
        || node.bus().directory().taking(Role.GATEWAY).size() < 2
        || Instant.now().isAfter(state.firedAt().plus(HEAD_START))) {
      return false;
    }
    try {
      return shelf.get().waiting().stream().allMatch(new DealtWith(ledger.left().of(feed.name())));
    } catch (IOException unreadable) {
      return true;
    }
  }

  private void ifFree(Feed feed, Consumer<FeedWork> turn) {
    ledger
        .feeds()
        .take(feed.name())
        .ifPresent(
            lease ->
                under(
                    lease,
                    work -> {
                      turn.accept(work);
                      return Optional.empty();
                    }));
  }

  private Optional<List<String>> under(
      FeedStates.Lease lease, Function<FeedWork, Optional<List<String>>> turn) {
    // From here on, a change of its settings takes the lease away.
    Feed feed = catalog.find(lease.feed()).orElse(null);
    if (feed == null) {
      ledger.feeds().release(lease);
      return Optional.empty();
    }
    try (FeedWork work = new FeedWork(feed, node, ledger, lease)) {
      return turn.apply(work);
    } finally {
      scheduler.nudge();
    }
  }

  private Optional<List<String>> runWhole(
      FeedWork work, Predicate<FeedStates.State> fetches, boolean force) {
    Feed feed = work.feed;
    try {
      Settling settling = new Settling(work);
      if (!settling.run()
          || !new KeyedRun(work, reports).settle()
          || !fetches.test(ledger.feeds().state(feed.name()))) {
        return Optional.empty();
      }
      if (feed.supply().shelf().isPresent()) {
        settling.tidy(feed.supply().shelf().get());
      }
      List<String> imports = new Fetching(work, force).run();
      if (imports.isEmpty()) {
        settling.run();
      }
      return Optional.of(imports);
    } catch (HandedBack e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String why = cause(e);
      boolean mayPass = keepsSchedule && !(e instanceof ImportFault);
      ledger
          .feeds()
          .fail(
              work.lease,
              why,
              !keepsSchedule ? null : mayPass ? RETRIES : List.of(),
              reports.ofFailedFeed(
                  feed.name(), why + (mayPass ? " It is tried again for some hours." : "")));
      String retry = ledger.feeds().state(feed.name()).retryAt();
      String failure =
          "The feed "
              + feed.name()
              + " failed: "
              + why
              + (retry == null ? "" : " It is tried again at " + retry + ".");
      LOG.warn("{}", failure);
      throw new ImportFault(failure);
    }
  }

  static String cause(Exception e) {
    return e instanceof java.nio.file.FileSystemException
        ? e.getClass().getSimpleName() + ": " + e.getMessage()
        : Causes.of(e);
  }
}
