package dev.sluice.sandbox.customers;

import dev.sluice.sandbox.attributes.UrlKeys;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.stores.Countries;
import dev.sluice.sandbox.stores.SeedRow;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Countries, with the regions of a few of them. */
public final class Directory {
  record Region(int id, String code, String name) {}

  private final Map<String, List<Region>> regions = new HashMap<>();

  public Directory() {
    for (SeedRow row : SeedRow.load(Directory.class, "regions.txt")) {
      int id = Integer.parseInt(row.text(1));
      for (var pair : row.pairs(2)) {
        regions
            .computeIfAbsent(row.text(0), country -> new ArrayList<>())
            .add(new Region(id++, pair.getKey(), pair.getValue()));
      }
    }
  }

  public void addTo(Routes routes) {
    routes
        .service("", "Directory\\Api\\CountryInformationAcquirerInterface")
        .get(
            "directory/countries",
            request -> Members.array(Countries.names().keySet().stream().sorted().map(this::json)))
        .get("directory/countries/:countryId", request -> json(request.text("countryId")));
  }

  List<Region> regions(String country) {
    return regions.getOrDefault(country, List.of());
  }

  private JsonObject json(String country) {
    String name = Countries.names().get(country);
    if (name == null) {
      throw Refusal.missing("The country isn't available.");
    }
    // Kosovo has no ISO code.
    String longCode = country.equals("XK") ? "XKX" : new Locale("", country).getISO3Country();
    var json =
        JsonObject.of(
            "id",
            country,
            "two_letter_abbreviation",
            country,
            "three_letter_abbreviation",
            longCode,
            "full_name_locale",
            name,
            "full_name_english",
            name);
    if (regions.containsKey(country)) {
      json.put(
          "available_regions",
          Members.array(
              regions(country).stream()
                  .sorted(Comparator.comparing(region -> UrlKeys.of(region.name())))
                  .map(
                      region ->
                          JsonObject.of(
                              "id",
                              String.valueOf(region.id()),
                              "code",
                              region.code(),
                              "name",
                              region.name()))));
    }
    return json;
  }
}
