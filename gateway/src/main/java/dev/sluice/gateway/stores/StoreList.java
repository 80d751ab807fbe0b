package dev.sluice.gateway.stores;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.TypedStores;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.StoreSettings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cluster's stores, wherever each was set up. */
public final class StoreList {
  public enum Origin {
    SETTINGS,
    CONSOLE,
    SANDBOX;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One store.
   *
   * @param reachable whether an exchange node takes work for it
   * @param shown the settings of a store from the console, without their secrets
   */
  public record Entry(
      String name,
      Origin origin,
      String address,
      boolean reachable,
      @Nullable String problem,
      @Nullable JsonNode shown) {}

  private final Directory nodes;
  private final Map<String, StoreSettings> own;
  private final TypedStores saved;
  private final Handout handout;

  public StoreList(NodeContext node, TypedStores saved, Handout handout) {
    this.nodes = node.bus().directory();
    this.own = node.settings().stores();
    this.saved = saved;
    this.handout = handout;
  }

  public List<Entry> all() {
    Map<String, TypedStores.Saved> typed =
        saved.all().stream().collect(toMap(one -> one.store().name(), one -> one));
    return Stream.of(typed.keySet(), own.keySet(), nodes.storeNames())
        .flatMap(names -> names.stream())
        .distinct()
        .sorted()
        .flatMap(name -> entry(name, typed.get(name)).stream())
        .toList();
  }

  public Optional<Entry> named(String name) {
    return entry(name, saved.named(name).orElse(null));
  }

  /** Where a person can open it. Null for the sandbox of another node. */
  public @Nullable String url(Entry store) {
    return store.origin() != Origin.SANDBOX
        ? store.address()
        : Optional.ofNullable(own.get(store.name()))
            .map(sandbox -> sandbox.url().toString())
            .orElse(null);
  }

  private Optional<Entry> entry(String name, TypedStores.@Nullable Saved typed) {
    List<String> offered = nodes.addressesOf(name);
    boolean reachable = !offered.isEmpty();
    String problem =
        nodes
            .problemOf(name)
            .orElse(reachable ? null : "No node with the role exchange is running that has it.");
    Optional<String> configured =
        handout
            .inSettings(name)
            .or(
                () ->
                    Optional.ofNullable(own.get(name))
                        .map(StoreSettings::address)
                        .filter(address -> !StoreSettings.isSandbox(address)));
    if (configured.isPresent()) {
      return Optional.of(
          new Entry(
              name,
              Origin.SETTINGS,
              configured.get(),
              reachable,
              typed == null ? problem : shadowed(typed),
              null));
    }
    if (typed != null) {
      return Optional.of(
          new Entry(
              name, Origin.CONSOLE, typed.store().address(), reachable, problem, typed.shown()));
    }
    return offered.stream()
        .filter(StoreSettings::isSandbox)
        .findFirst()
        .map(address -> new Entry(name, Origin.SANDBOX, address, true, null, null));
  }

  private static String shadowed(TypedStores.Saved typed) {
    return "The console has saved a store of this name too, at "
        + typed.store().address()
        + ". Imports go there whenever no node with these settings runs. To remove it, call DELETE /V1/stores/"
        + typed.store().name()
        + ".";
  }
}
