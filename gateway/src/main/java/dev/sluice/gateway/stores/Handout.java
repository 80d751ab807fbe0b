package dev.sluice.gateway.stores;

import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.ledger.TypedStores;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.stores.SealedStore;
import dev.sluice.shared.stores.SealedStores;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees to it that every exchange node has the ledger's stores, which travel sealed. */
public final class Handout {
  private static final Logger LOG = LoggerFactory.getLogger(Handout.class);
  private static final Duration HEARTBEAT_WAIT = Duration.ofSeconds(2);
  private static final int AT_ONCE = 16;

  private final Bus bus;
  private final TypedStores saved;
  private final String ledger;

  /** Blocks until the exchange nodes that are known by now have the stores. */
  public Handout(Bus bus, TypedStores saved) {
    this.bus = bus;
    this.saved = saved;
    this.ledger = saved.ledgerName();
    bus.serve(Channels.TYPED_STORES, asked -> list());
    round();
  }

  /** Returns once each node that answers has the stores as they are now, and is known to. */
  public void round() {
    String revision = list().revision();
    Threads.sideBySide(
        bus.directory().taking(Role.EXCHANGE).stream()
            .filter(node -> !node.typed().revisions().contains(revision))
            .map(Heartbeat::id)
            .toList(),
        AT_ONCE,
        this::refresh);
  }

  /** The address that the settings of some exchange node give a store. */
  Optional<String> inSettings(String store) {
    return bus.directory().nodes().stream()
        .filter(node -> !node.typed().names().contains(store))
        .flatMap(node -> Optional.ofNullable(node.stores().get(store)).stream())
        .filter(address -> !StoreSettings.isSandbox(address))
        .findFirst();
  }

  /** A name must mean one shop on all nodes, so one that any node's settings have is left out. */
  private SealedStores list() {
    List<SealedStore> all = saved.all().stream().map(TypedStores.Saved::store).toList();
    bus.directory().expect(all.stream().map(SealedStore::name).collect(toSet()));
    return new SealedStores(
        ledger, all.stream().filter(store -> inSettings(store.name()).isEmpty()).toList());
  }

  private boolean refresh(String node) {
    try {
      String revision = bus.call(node, Channels.REFRESH_STORES, bus.id());
      Instant end = Instant.now().plus(HEARTBEAT_WAIT);
      while (!tells(node, revision) && Instant.now().isBefore(end)) {
        Threads.pause(Duration.ofMillis(10));
      }
      return true;
    } catch (HandedBack e) {
      LOG.debug("Node {} gets its stores in a later round: {}", node, e.getMessage());
      return false;
    }
  }

  private boolean tells(String node, String revision) {
    return bus.directory().nodes().stream()
        .anyMatch(beat -> beat.id().equals(node) && beat.typed().revisions().contains(revision));
  }
}
