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
    Typed typed,
    int slots,
    Set<String> serving,
    long batchesDone,
    long heapBytes) {
  /**
   * How the node stands with the stores that were set up over the API.
   *
   * @param revisions of the lists that it has from the gateways
   * @param problems why it takes no work for some of them, by name
   */
  public record Typed(Set<String> revisions, Set<String> names, Map<String, String> problems) {
    public static final Typed NONE = new Typed(Set.of(), Set.of(), Map.of());
  }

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
