package dev.sluice.shared.applying;

import dev.sluice.shared.settings.StoreLimits;

/**
 * Asks for room under one of a store's limits, which hold across the cluster.
 *
 * @param address of the store that the node is about to call
 */
public record PermitWanted(
    Ticket ticket, String address, Kind kind, int amount, StoreLimits limits) {
  /** STRUCTURE is the sole right to create categories, options and the like. */
  public enum Kind {
    CALL,
    OPERATIONS,
    STRUCTURE
  }
}
