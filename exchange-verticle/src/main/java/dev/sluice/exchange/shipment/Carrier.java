package dev.sluice.exchange.shipment;

import dev.sluice.shared.text.Names;
import java.util.List;

/** A carrier as Magento keeps it with a tracking number. */
record Carrier(String code, String title) {
  static final String CUSTOM = "custom";

  private static final List<Carrier> BUILT_IN =
      List.of(
          new Carrier("ups", "United Parcel Service"),
          new Carrier("usps", "United States Postal Service"),
          new Carrier("fedex", "Federal Express"),
          new Carrier("dhl", "DHL"));

  /**
   * Magento can follow only the parcels of carriers that it has code for. It shows the others'
   * names.
   */
  static Carrier named(String name) {
    return Names.of(BUILT_IN, Carrier::code)
        .with(BUILT_IN, Carrier::title)
        .find(name)
        .orElse(new Carrier(CUSTOM, name.isEmpty() ? "Parcel" : name));
  }
}
