package dev.sluice.shared.staging;

import dev.sluice.shared.bus.Bus;

/**
 * An import, as one gateway runs it.
 *
 * @param lease grows with each takeover, so that work for an earlier run is refused
 * @param disk the data folder of the gateway that took the request, where local files lie
 */
public record ImportRef(long id, String gateway, long lease, String store, String disk) {

  /** For work of a gateway's own, that belongs to no import. */
  public static ImportRef none(Bus bus, String store) {
    return new ImportRef(0, bus.id(), 0, store, bus.presence().disk());
  }
}
