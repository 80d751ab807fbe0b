package dev.sluice.shared.bus;

import static java.util.Comparator.comparing;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The nodes that have been heard from lately. */
public final class Directory {
  /** After this long without word of a node or a call, its work goes elsewhere. */
  public static final Duration SILENCE = Duration.ofSeconds(10);

  private record Heard(Heartbeat beat, long nanos) {}

  private final Map<String, Heard> heard = new ConcurrentHashMap<>();
  private volatile Set<String> expected = Set.of();

  /** Returns whether the node is new. */
  boolean hear(Heartbeat beat) {
    if (beat.state() == Heartbeat.State.GONE) {
      heard.remove(beat.id());
      return false;
    }
    return heard.put(beat.id(), new Heard(beat, System.nanoTime())) == null;
  }

  public List<Heartbeat> nodes() {
    long now = System.nanoTime();
    heard.values().removeIf(node -> now - node.nanos() > SILENCE.toNanos());
    return heard.values().stream().map(Heard::beat).sorted(comparing(Heartbeat::id)).toList();
  }

  /**
   * The nodes to give new work to. One that has missed a few beats is likely dead, and gets none.
   */
  public List<Heartbeat> taking(Role role) {
    long now = System.nanoTime();
    return heard.values().stream()
        .filter(node -> now - node.nanos() < SILENCE.toNanos() * 4 / 10)
        .map(Heard::beat)
        .filter(beat -> beat.takes(role))
        .toList();
  }

  /** Takes the names of the ledger's stores, which count even while no node has them. */
  public void expect(Set<String> stores) {
    expected = Set.copyOf(stores);
  }

  /** In order. */
  public Set<String> storeNames() {
    Set<String> names = new TreeSet<>(expected);
    nodes().forEach(node -> names.addAll(node.stores().keySet()));
    return names;
  }

  /** Why some exchange node takes no work for a store. */
  public Optional<String> problemOf(String store) {
    return nodes().stream()
        .map(node -> node.typed().problems().get(store))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** The address that a store has now, if no exchange node has it at the given one any more. */
  public Optional<String> movedTo(String store, @Nullable String from) {
    List<String> offered = addressesOf(store);
    return from == null || offered.contains(from) ? Optional.empty() : offered.stream().findFirst();
  }

  /** The addresses that exchange nodes have for a store's name. */
  public List<String> addressesOf(String store) {
    return taking(Role.EXCHANGE).stream()
        .map(node -> node.stores().get(store))
        .filter(Objects::nonNull)
        .toList();
  }

  /** An exchange node that has settings for a store. */
  public Optional<String> reaching(String store) {
    return taking(Role.EXCHANGE).stream()
        .filter(node -> node.stores().containsKey(store))
        .map(Heartbeat::id)
        .findFirst();
  }
}
