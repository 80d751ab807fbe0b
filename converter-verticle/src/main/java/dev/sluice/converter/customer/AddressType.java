package dev.sluice.converter.customer;

import static java.util.stream.Collectors.joining;

import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Customers' addresses, in the columns of Magento's own address files. */
public final class AddressType implements ImportType {
  private static final Set<String> APART =
      Set.of(
          "street",
          "country_id",
          "region",
          "region_id",
          "vat_is_valid",
          "vat_request_id",
          "vat_request_date",
          "vat_request_success");
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "_address_default_billing_",
          "default_billing",
          "_address_default_shipping_",
          "default_shipping");
  private static final String COUNTRY = "country_id";

  @Override
  public String name() {
    return "customer_address";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("_email", "email");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("_email") || (columns.contains("email") && columns.contains("street"))
        ? 3
        : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    String email = header.require("_email", "email");
    StoreSchema.Customers schema = header.schema().customers();
    Names<StoreSchema.Country> countries =
        Names.of(schema.countries(), StoreSchema.Country::code)
            .with(schema.countries(), StoreSchema.Country::name);
    return new CustomerReader(
        header,
        email,
        schema.addressAttributes(),
        APART,
        Stream.concat(Stream.of(CustomerReader.ADDRESS_ID), DEFAULTS.keySet().stream()).toList(),
        (row, values) -> {
          if (row.hasValue("street")) {
            values.put(
                "street",
                row.text("street")
                    .lines()
                    .map(Names::trim)
                    .filter(line -> !line.isEmpty())
                    .collect(joining("\n")));
          }
          DEFAULTS.forEach(
              (column, field) -> {
                if (row.hasValue(column)) {
                  values.put(field, YesNo.read(column, row.text(column)) ? "1" : "0");
                }
              });
          place(row, values, countries);
        });
  }

  /** The store never finds a region's id by its name, and taxes and shipping go by the id. */
  private static void place(
      Cells row, Map<String, String> values, Names<StoreSchema.Country> countries) {
    String column =
        row.hasValue("region") || !row.hasValue("region_id") || row.text("region_id").equals("0")
            ? "region"
            : "region_id";
    if (!row.hasValue(COUNTRY) && !row.hasValue(column)) {
      return;
    }
    StoreSchema.Country country =
        countries.require(COUNTRY, row.required(COUNTRY), "a country that the store allows");
    values.put(COUNTRY, country.code());
    if (row.hasValue(column) && !country.regions().isEmpty()) {
      Names<StoreSchema.Region> regions =
          Names.of(country.regions(), StoreSchema.Region::name)
              .with(country.regions(), StoreSchema.Region::code);
      if (column.equals("region_id")) {
        regions.with(country.regions(), region -> Integer.toString(region.id()));
      }
      StoreSchema.Region region =
          regions.require(column, row.text(column), "a region of " + country.code());
      values.putAll(Map.of("region_id", Integer.toString(region.id()), "region", region.name()));
    } else if (!row.text("region").isEmpty()) {
      values.putAll(
          Map.of("region_id", "0", "region", row.hasValue("region") ? row.text("region") : ""));
    }
  }
}
