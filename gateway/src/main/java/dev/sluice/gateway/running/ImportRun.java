package dev.sluice.gateway.running;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Leases;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.LookupTable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One gateway's run of an import, from wherever the ledger says it stands to its end. */
final class ImportRun {
  private static final Logger LOG = LoggerFactory.getLogger(ImportRun.class);

  final Bus bus;
  final Ledger ledger;

  final Staging staging = new Staging(this);
  final StoreRelay store = new StoreRelay(this);
  private final Map<TableSpec, LookupTable> tables = new ConcurrentHashMap<>();
  private final ImportRef ref;
  private volatile @Nullable String address;
  private volatile ImportRequest request;
  private volatile @Nullable Secrets secrets;
  private volatile boolean abandoned;
  private volatile Instant lastNote = Instant.MIN;

  ImportRun(Leases.Leased leased, Bus bus, Ledger ledger) {
    this.bus = bus;
    this.ledger = ledger;
    this.ref = leased.ref();
    this.request = leased.request();
    this.address = leased.storeAddress();
  }

  ImportRef ref() {
    return ref;
  }

  ImportRequest request() {
    return request;
  }

  /** Adds the store's guards. A timed undo counts as approved, and takes none. */
  void takeStoreGuards() {
    Oversight asked = request.options().overseen();
    if (asked.scoped().timed()) {
      return;
    }
    Guards all = asked.guards().and(StoreGuards.of(bus.directory(), ref.store()));
    if (!all.equals(asked.guards())) {
      amend(request.with(request.options().with(asked.with(all))));
    }
  }

  /** Read once a run, so that all converters see the same, and a retry sees what was added. */
  LookupTable table(TableSpec table) {
    return tables.computeIfAbsent(
        table, first -> new LookupTables(bus, ledger.sources()).read(ref, table));
  }

  void amend(ImportRequest other) {
    ledger.imports().amend(ref, other);
    request = other;
  }

  /** Where the source's secrets stand. Its header is known once a row is staged. */
  Secrets secrets() {
    if (secrets == null) {
      secrets = Secrets.of(ledger.rows().header(ref.id()), request);
    }
    return requireNonNull(secrets);
  }

  Timekeeper timekeeper() {
    return new Timekeeper(this);
  }

  void drive(Semaphore stagings, Slots slots) {
    ledger.permits().clearOutsideBatches(ref);
    stopping(this::leaveLostSandbox);
    Imports.Progress progress = ledger.imports().progress(ref);
    LOG.info("Running the {} import", progress.type());
    boolean early = request.options().applyWhileStaging();
    CompletableFuture<Boolean> staged = CompletableFuture.completedFuture(true);
    if (!progress.staged() && progress.error() == null) {
      staged = Threads.supply(() -> stopping(() -> staging.run(stagings)));
    }
    try {
      if (!early) {
        awaitUnlessStopped(staged);
      }
      if (early || ledger.imports().progress(ref).staged()) {
        timekeeper().resume(ledger.imports().progress(ref));
        new Applying(this, slots, staged).run();
      }
      awaitUnlessStopped(staged);
    } catch (RuntimeException e) {
      abandon();
      throw e;
    }
    abandon();
    progress = ledger.imports().progress(ref);
    if ((progress.paused() || progress.awaiting() || progress.scheduled())
        && progress.error() == null
        && progress.pending() > 0) {
      LOG.info("The import is held: {}", ledger.statuses().withId(ref.id()).outcome());
      return;
    }
    if (timekeeper().putsOff()) {
      LOG.warn("The timed undo has not gone through, and will be tried again");
      return;
    }
    // Of a source that was not read whole, no row counts.
    if (!early && !progress.staged()) {
      ledger.stagedRows().begin(ref, false);
    }
    Secrets hidden = Secrets.of(ledger.rows().header(ref.id()), request);
    if (hidden.any()) {
      ledger.secrets().forgetAll(ref, hidden, request);
    }
    ledger.imports().finish(ref);
    LOG.info("The import has ended: {}", ledger.statuses().withId(ref.id()).outcome());
  }

  /**
   * A built-in sandbox ends with its process. Its imports go on in the next one, and never in a
   * real store.
   */
  private void leaveLostSandbox() {
    List<String> offered = bus.directory().addressesOf(ref.store());
    String bound = address;
    if (bound == null
        || !StoreSettings.isSandbox(bound)
        || offered.isEmpty()
        || offered.contains(bound)) {
      return;
    }
    if (request.options().undoes() || !StoreSettings.isSandbox(offered.get(0))) {
      throw new ImportFault(StoreSettings.SANDBOX_GONE + " Import the file again.");
    }
    address = ledger.imports().rebindStore(ref, offered.get(0));
  }

  /** A cancelled import does not wait for a source that has stalled. */
  private void awaitUnlessStopped(CompletableFuture<Boolean> staged) {
    while (!staged.isDone() && ledger.imports().progress(ref).error() == null) {
      Threads.await(staged.copy().completeOnTimeout(false, 500, TimeUnit.MILLISECONDS));
    }
    if (staged.isDone() && ledger.imports().progress(ref).error() == null) {
      Threads.await(staged);
    }
  }

  /** Runs work, and records a fault that ends the import. Returns whether there was none. */
  boolean stopping(Runnable work) {
    try {
      work.run();
      return true;
    } catch (HandedBack e) {
      throw e;
    } catch (ImportFault fault) {
      ledger.imports().stop(ref, Causes.of(fault));
    } catch (RuntimeException bug) {
      LOG.error("Unexpected failure", bug);
      ledger
          .imports()
          .stop(
              ref,
              "Sluice met a fault of its own: " + bug + ". The gateway's log has the details.");
    }
    return false;
  }

  void abandon() {
    abandoned = true;
  }

  void checkAlive() {
    if (abandoned) {
      throw new HandedBack("The gateway has given up the import.");
    }
  }

  /** Says in the status why the import waits. */
  void waiting(String why) {
    checkAlive();
    if (Instant.now().minusSeconds(2).isAfter(lastNote)) {
      lastNote = Instant.now();
      ledger.imports().waiting(ref.id(), why);
    }
  }

  /** The store's address. Waits for an exchange node to tell it, the first time. */
  String address() {
    while (address == null) {
      Optional<String> offered =
          bus.directory().taking(Role.EXCHANGE).stream()
              .sorted(comparing(node -> !node.id().equals(bus.id())))
              .map(node -> node.stores().get(ref.store()))
              .filter(Objects::nonNull)
              .findFirst();
      if (offered.isPresent()) {
        address = ledger.imports().bindStore(ref, offered.get());
      } else {
        awaitExchange();
      }
    }
    return requireNonNull(address);
  }

  boolean servedBy(Heartbeat node) {
    return node.takes(Role.EXCHANGE)
        && address != null
        && address.equals(node.stores().get(ref.store()));
  }

  void awaitExchange() {
    String node =
        "exchange that has settings for the store \""
            + ref.store()
            + "\""
            + (address == null ? "" : " at " + address);
    bus.directory()
        .movedTo(ref.store(), address)
        .map(
            now ->
                "Waiting for a node with the role "
                    + node
                    + ". That name now means "
                    + now
                    + ", where this import will not write. Set the address back, or cancel the import.")
        .or(() -> bus.directory().problemOf(ref.store()))
        .ifPresentOrElse(this::rest, () -> awaitNode(node));
  }

  void awaitRole(Role role) {
    awaitNode(role.toString());
  }

  private void awaitNode(String role) {
    rest(
        "Waiting for a node with the role "
            + role
            + ". Start one with: sluice worker --join HOST:PORT");
  }

  private void rest(String why) {
    waiting(why);
    Threads.pause(Duration.ofMillis(200));
  }
}
