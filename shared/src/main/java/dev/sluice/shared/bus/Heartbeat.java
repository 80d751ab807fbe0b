package dev.sluice.shared.bus;

import dev.sluice.shared.request.Guards;
import java.util.Map;
import java.util.Set;

/**
 * What a node tells all others each second.
 *
 * @param disk names the node's data folder, and stays the same over restarts
 * @param stores the address of each store that the node has settings for, by name
 * @param guards those that its settings give each store
 * @param slots how many batches the node takes at once from one gateway
 * @param serving the calls that it is still working on
 */
public record Heartbeat(
    String id,
    String disk,
    State state,
    Set<Role> roles,
    Map<String, String> stores,
    Map<String, Guards> guards,
    int slots,
    Set<String> serving,
    long batchesDone,
    long heapBytes) {
  /** A node that is leaving finishes its work and takes no more. */
  public enum State {
    UP,
    LEAVING,
    GONE
  }

  public boolean takes(Role role) {
    return state == State.UP && roles.contains(role);
  }
}
