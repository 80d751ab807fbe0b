package dev.sluice.shared.staging;

import dev.sluice.shared.bus.Bus;
import org.jspecify.annotations.Nullable;

/**
 * An import, as one gateway runs it.
 *
 * @param lease grows with each takeover, so that work for an earlier run is refused
 * @param disk the data folder of the gateway that took the request, where local files lie
 * @param asker who wants work that belongs to no import; for an import the ledger tells
 */
public record ImportRef(
    long id, String gateway, long lease, String store, String disk, @Nullable LimitedToken asker) {
  public ImportRef(long id, String gateway, long lease, String store, String disk) {
    this(id, gateway, lease, store, disk, null);
  }

  /** For work of a gateway's own, that belongs to no import. */
  public static ImportRef none(Bus bus, String store) {
    return none(bus, store, null);
  }

  /** The same, where the work may read only what a token may. */
  public static ImportRef none(Bus bus, String store, @Nullable LimitedToken asker) {
    return new ImportRef(0, bus.id(), 0, store, bus.presence().disk(), asker);
  }
}
