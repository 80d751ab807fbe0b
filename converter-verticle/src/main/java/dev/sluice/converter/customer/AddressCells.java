package dev.sluice.converter.customer;

import static java.util.stream.Collectors.joining;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Places;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an address's columns. */
final class AddressCells {
  private static final String ID = "_entity_id";
  private static final String COUNTRY = "country_id";
  private static final Set<String> APART =
      Set.of(
          "street",
          COUNTRY,
          "region",
          "region_id",
          "vat_is_valid",
          "vat_request_id",
          "vat_request_date",
          "vat_request_success");
  static final Map<String, String> DEFAULTS =
      Map.of(
          "_address_default_billing_",
          "default_billing",
          "_address_default_shipping_",
          "default_shipping");

  private final String prefix;
  private final Map<String, Attribute> all;
  private final List<Attribute> attributes;
  private final AttributeValues reader;
  private final Places places;

  /** Takes what stands before each attribute's code in the header. */
  AddressCells(ImportType.Header header, String prefix) {
    StoreSchema.Customers schema = header.schema().customers();
    this.prefix = prefix;
    all = schema.addressAttributes();
    attributes =
        all.values().stream()
            .filter(
                attribute ->
                    !APART.contains(attribute.code())
                        && header.columns().contains(prefix + attribute.code()))
            .toList();
    reader = new AttributeValues(header);
    places = new Places(header.schema());
  }

  List<String> columns() {
    return Stream.of(
            Stream.concat(all.keySet().stream(), APART.stream()).map(prefix::concat),
            DEFAULTS.keySet().stream(),
            Stream.of(ID).filter(id -> prefix.isEmpty()))
        .flatMap(names -> names)
        .toList();
  }

  @Nullable Integer id(Cells row) {
    return row.hasValue(ID) ? Amounts.WHOLE.read(row, ID).intValueExact() : null;
  }

  /** Empty if the row gives no address. */
  Map<String, String> read(Cells row) {
    Map<String, String> values = reader.readAll(attributes, row, prefix);
    // The store trims these, which is no change.
    values.replaceAll((code, value) -> Names.trim(value));
    if (row.hasValue(prefix + "street")) {
      values.put(
          "street",
          row.text(prefix + "street")
              .lines()
              .map(Names::trim)
              .filter(line -> !line.isEmpty())
              .collect(joining("\n")));
    }
    place(row, values);
    DEFAULTS.forEach(
        (column, field) -> {
          if (row.hasValue(column) && (prefix.isEmpty() || !values.isEmpty())) {
            values.put(field, YesNo.read(column, row.text(column)) ? "1" : "0");
          }
        });
    return values;
  }

  /** The store never finds a region's id by its name, and taxes and shipping go by the id. */
  private void place(Cells row, Map<String, String> values) {
    String name = prefix + "region";
    String id = prefix + "region_id";
    boolean hasId = row.hasValue(id) && !row.text(id).equals("0");
    if (!row.hasValue(prefix + COUNTRY) && !row.hasValue(name) && !hasId) {
      return;
    }
    StoreSchema.Country country = places.country(row, prefix + COUNTRY);
    values.put(COUNTRY, country.code());
    if ((row.hasValue(name) || hasId) && !country.regions().isEmpty()) {
      Names<StoreSchema.Region> regions = Places.regions(country);
      // Ids differ from store to store, so one counts only where the name is none of this store's,
      // as in another language.
      Optional<StoreSchema.Region> byId =
          country.regions().stream()
              .filter(region -> hasId && Integer.toString(region.id()).equals(row.text(id)))
              .findFirst();
      String column = row.hasValue(name) ? name : id;
      StoreSchema.Region region =
          regions
              .find(row.text(column))
              .or(() -> byId)
              .orElseGet(
                  () -> regions.require(column, row.text(column), "a region of " + country.code()));
      values.putAll(Map.of("region_id", Integer.toString(region.id()), "region", region.name()));
    } else if (!row.text(name).isEmpty()) {
      values.putAll(Map.of("region_id", "0", "region", row.hasValue(name) ? row.text(name) : ""));
    }
  }
}
