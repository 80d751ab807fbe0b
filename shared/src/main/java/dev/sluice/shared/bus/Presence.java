package dev.sluice.shared.bus;

import dev.sluice.shared.request.Guards;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What this node is and does, as its heartbeats tell it. */
public final class Presence {
  private final String id;
  private final String disk;
  private final Set<Role> roles = EnumSet.noneOf(Role.class);
  private final Set<String> serving = new HashSet<>();
  private Map<String, String> addresses = Map.of();
  private Map<String, Guards> guards = Map.of();
  private Heartbeat.Typed typed = Heartbeat.Typed.NONE;
  private Heartbeat.State state = Heartbeat.State.UP;
  private int slots;
  private long batchesDone;

  Presence(String id, String disk) {
    this.id = id;
    this.disk = disk;
  }

  public String disk() {
    return disk;
  }

  /** Takes the address and the guards of each store that this node has settings for, by name. */
  public synchronized void reach(
      Map<String, String> addresses, Map<String, Guards> guards, Heartbeat.Typed typed, int slots) {
    this.addresses = Map.copyOf(addresses);
    this.guards = Map.copyOf(guards);
    this.typed = typed;
    this.slots = slots;
  }

  public synchronized void countBatch() {
    batchesDone++;
  }

  public synchronized Heartbeat.State state() {
    return state;
  }

  synchronized void add(Role role) {
    roles.add(role);
  }

  synchronized void set(Heartbeat.State state) {
    this.state = state;
  }

  synchronized void begin(String call) {
    serving.add(call);
  }

  synchronized void end(String call) {
    serving.remove(call);
    notifyAll();
  }

  synchronized void awaitIdle(Duration atMost) {
    long deadline = System.nanoTime() + atMost.toNanos();
    while (!serving.isEmpty() && System.nanoTime() < deadline) {
      Threads.waitOn(this, Duration.ofNanos(deadline - System.nanoTime()));
    }
  }

  synchronized Heartbeat heartbeat() {
    Runtime runtime = Runtime.getRuntime();
    return new Heartbeat(
        id,
        disk,
        state,
        Set.copyOf(roles),
        addresses,
        guards,
        typed,
        slots,
        Set.copyOf(serving),
        batchesDone,
        runtime.totalMemory() - runtime.freeMemory());
  }
}
