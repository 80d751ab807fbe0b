package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.List;

/** Finds the countries and regions of addresses, by name or code. */
public final class Places {
  private final Names<StoreSchema.Country> countries;

  public Places(StoreSchema schema) {
    List<StoreSchema.Country> all = schema.customers().countries();
    countries = Names.of(all, StoreSchema.Country::code).with(all, StoreSchema.Country::name);
  }

  public StoreSchema.Country country(Cells row, String column) {
    return countries.require(column, row.required(column), "a country that the store allows");
  }

  public static Names<StoreSchema.Region> regions(StoreSchema.Country country) {
    return Names.of(country.regions(), StoreSchema.Region::name)
        .with(country.regions(), StoreSchema.Region::code);
  }
}
