package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Columns;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Makes a URL key from a name. Letters with no Latin spelling fall away. */
public final class UrlKeys {
  public static final String TAKEN = "URL key for specified store already exists.";

  private static final Map<Character, String> SPELLINGS =
      spellings(
          "@at ©c ®r ™tm ßss æae œoe øo łl đd ðd þp ıi"
              + " аa бb вv гg дd еe жzh зz иi кk лl мm нn оo пp рr сs тt уu фf хh цc чch шsh щsch ъ- ыy ь- эe юju яja іi"
              + " αa βb γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υu φf χch ψps ωo");

  private UrlKeys() {}

  public static String of(String name) {
    var latin = new StringBuilder();
    String bare =
        Normalizer.normalize(name.toLowerCase(Locale.ROOT).replace("й", "j"), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "");
    for (int i = 0; i < bare.length(); i++) {
      latin.append(SPELLINGS.getOrDefault(bare.charAt(i), String.valueOf(bare.charAt(i))));
    }
    return Columns.varchar(latin.toString().replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", ""));
  }

  private static Map<Character, String> spellings(String table) {
    return Arrays.stream(table.split(" "))
        .collect(
            Collectors.toUnmodifiableMap(entry -> entry.charAt(0), entry -> entry.substring(1)));
  }
}
