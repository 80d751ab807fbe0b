package dev.sluice.shared.stores;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.Vault;
import java.util.Optional;

/**
 * A store that was set up over the API, as the ledger keeps it and the bus carries it. All of its
 * settings are sealed together, so nobody without the key can point its secrets elsewhere.
 */
public record SealedStore(String name, String address, String sealed) {
  public static SealedStore of(String name, String address, JsonNode settings, Vault vault) {
    return new SealedStore(name, address, vault.seal(Wire.toJson(settings), purpose(address)));
  }

  /** Empty under another key. */
  public Optional<JsonNode> open(Vault vault) {
    return vault.open(sealed, purpose(address)).map(json -> Wire.fromJson(json, JsonNode.class));
  }

  private static String purpose(String address) {
    return "the store at " + address;
  }
}
