package dev.sluice.sandbox.stores;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The countries that a store knows, with their English names. */
public final class Countries {
  private static final Map<String, String> NAMES = load();

  private Countries() {}

  /** Names by two-letter code, in the order of the names. */
  public static Map<String, String> names() {
    return NAMES;
  }

  private static Map<String, String> load() {
    var codes = new TreeMap<String, String>();
    for (String code : Locale.getISOCountries()) {
      codes.put(
          code.equals("TW")
              ? "Taiwan, Province of China"
              : new Locale("", code).getDisplayCountry(Locale.ENGLISH),
          code);
    }
    codes.put("Kosovo", "XK");
    // Magento lists Puerto Rico as a region, and predates South Sudan.
    codes.values().removeAll(Set.of("PR", "SS"));
    var names = new LinkedHashMap<String, String>();
    codes.forEach((name, code) -> names.put(code, name));
    return Collections.unmodifiableMap(names);
  }
}
