package dev.sluice.shared.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.text.Digests;
import java.util.List;

/**
 * The stores that a gateway hands to the exchange nodes.
 *
 * @param ledger names the ledger that they come from
 */
public record SealedStores(String ledger, List<SealedStore> stores) {
  /** Changes with any of them. */
  public String revision() {
    return Digests.of(Wire.toJson(this).getBytes(UTF_8)).substring(0, 16);
  }
}
