package dev.sluice.gateway.running;

import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.request.Guards;

/** The guards that the exchange nodes have for a store. A gateway need not have its settings. */
public final class StoreGuards {
  private StoreGuards() {}

  public static Guards of(Directory directory, String store) {
    return directory.nodes().stream()
        .map(node -> node.guards().getOrDefault(store, Guards.NONE))
        .reduce(Guards.NONE, Guards::and);
  }
}
