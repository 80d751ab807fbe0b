package dev.sluice.exchange;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.client.StoreConnection;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.settings.SettingsReader;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.settings.Vault;
import dev.sluice.shared.stores.SealedStore;
import dev.sluice.shared.stores.SealedStores;
import dev.sluice.shared.web.AddressPolicy;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The stores that this node writes to. For a name, its own settings come first, then a store that
 * was set up over the API, and last the built-in sandbox.
 */
final class StoreConnections {
  private static final Logger LOG = LoggerFactory.getLogger(StoreConnections.class);

  private record Heard(String gateway, SealedStores list) {}

  private final Bus bus;
  private final Settings settings;
  private final Map<String, StoreConnection> configured = new HashMap<>();
  private final Map<String, StoreConnection> sandbox = new HashMap<>();

  /** A gateway that has joined with a ledger of its own must not wipe out the others' stores. */
  private final Map<String, Heard> byLedger = new TreeMap<>();

  private Map<SealedStore, StoreConnection> opened = Map.of();
  private volatile Map<String, StoreConnection> current = Map.of();

  StoreConnections(NodeContext node) {
    this.bus = node.bus();
    this.settings = node.settings();
    settings
        .stores()
        .forEach(
            (name, store) ->
                (StoreSettings.isSandbox(store.address()) ? sandbox : configured)
                    .put(name, connect(store)));
    // The sandbox waits until a gateway has told whether a real store takes its place.
    announce(configured, Heartbeat.Typed.NONE);
  }

  StoreConnection named(String store) {
    StoreConnection connection = current.get(store);
    if (connection == null) {
      throw new HandedBack("Node " + bus.id() + " no longer has the store \"" + store + "\".");
    }
    return connection;
  }

  /** Throws an ImportFault if this node cannot read it. */
  StoreConnection open(SealedStore store) {
    try {
      return connect(
          SettingsReader.typedStore(
              store.open(settings.vault()).orElseThrow(() -> new BadSettings(Vault.OTHER_KEY)),
              settings.outbound()));
    } catch (BadSettings unusable) {
      throw new ImportFault(
          "Node %s takes no work for the store \"%s\". %s"
              .formatted(bus.id(), store.name(), Causes.of(unusable)));
    }
  }

  /**
   * Returns the revision that this node now has. It asks under its lock, so of two gateways' lists
   * the later one always wins.
   */
  synchronized String refresh(String gateway) {
    SealedStores list = bus.call(gateway, Channels.TYPED_STORES, true);
    Set<String> alive = bus.directory().nodes().stream().map(Heartbeat::id).collect(toSet());
    byLedger.values().removeIf(heard -> !alive.contains(heard.gateway()));
    byLedger.put(list.ledger(), new Heard(gateway, list));
    Map<String, SealedStore> typed =
        byLedger.values().stream()
            .flatMap(heard -> heard.list().stores().stream())
            .filter(store -> !configured.containsKey(store.name()))
            .collect(toMap(SealedStore::name, store -> store, (first, second) -> first));
    Map<String, String> problems = openAll(typed);
    Map<String, StoreConnection> all = new HashMap<>(sandbox);
    all.keySet().removeAll(typed.keySet());
    opened.forEach((store, connection) -> all.put(store.name(), connection));
    all.putAll(configured);
    announce(
        all,
        new Heartbeat.Typed(
            byLedger.values().stream().map(heard -> heard.list().revision()).collect(toSet()),
            Set.copyOf(typed.keySet()),
            problems));
    bus.offer(Role.EXCHANGE);
    return list.revision();
  }

  /**
   * Returns why some do not open, by name. A connection that is replaced serves its batches to
   * their end, and Vert.x closes it once nothing refers to it.
   */
  private Map<String, String> openAll(Map<String, SealedStore> typed) {
    Map<SealedStore, StoreConnection> next = new HashMap<>();
    Map<String, String> problems = new HashMap<>();
    for (SealedStore store : typed.values()) {
      try {
        next.put(store, opened.containsKey(store) ? opened.get(store) : open(store));
      } catch (ImportFault fault) {
        LOG.warn(Causes.of(fault));
        problems.put(store.name(), Causes.of(fault));
      }
    }
    opened = next;
    return problems;
  }

  private StoreConnection connect(StoreSettings store) {
    return new StoreConnection(
        bus.vertx(), store, settings.callsAtOnce(), new AddressPolicy(settings));
  }

  private void announce(Map<String, StoreConnection> all, Heartbeat.Typed typed) {
    current = Map.copyOf(all);
    // More batches than calls, so that the store is not idle while a batch is compared or recorded.
    bus.presence()
        .reach(
            byStore(StoreSettings::address),
            byStore(StoreSettings::guards),
            typed,
            settings.callsAtOnce() + (settings.callsAtOnce() + 1) / 2);
  }

  private <T> Map<String, T> byStore(Function<StoreSettings, T> part) {
    return current.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, store -> part.apply(store.getValue().settings())));
  }
}
