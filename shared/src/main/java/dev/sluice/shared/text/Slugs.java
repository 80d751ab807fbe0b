package dev.sluice.shared.text;

import com.ibm.icu.text.Transliterator;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Makes URL keys. */
public final class Slugs {
  private static final Pattern OTHER = Pattern.compile("[^a-z0-9]+");
  private static final Map<Character, String> SPELLED =
      spelled(
          "&and @at ©c ®r ™tm ßss æae œoe øo đd ðd þth łl ıi аa бb вv гg дd еe ёe жzh зz иi йj кk лl мm нn оo пp рr сs тt уu фf хh цc чch шsh щsch ъ ыy ь эe юju яja іi їji єje ґg"
              + " αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo");

  private Slugs() {}

  private static Map<Character, String> spelled(String pairs) {
    return Arrays.stream(pairs.split(" ", -1))
        .collect(Collectors.toUnmodifiableMap(pair -> pair.charAt(0), pair -> pair.substring(1)));
  }

  /**
   * Lower-case Latin letters, digits and hyphens. Empty if the text has nothing to make them of.
   */
  public static String of(String text) {
    String spelled = spell(StringUtils.stripAccents(spell(text.toLowerCase(Locale.ROOT))));
    return StringUtils.strip(OTHER.matcher(spelled).replaceAll("-"), "-");
  }

  /**
   * The same for a text that is meant as a URL key, where no letter of any script may fall away.
   */
  public static String inAnyScript(String text) {
    String spelled = StringUtils.stripAccents(spell(text.toLowerCase(Locale.ROOT)));
    return of(
        StringUtils.isAsciiPrintable(spelled)
                || spell(spelled)
                    .codePoints()
                    .noneMatch(c -> c > 127 && Character.isLetterOrDigit(c))
            ? text
            : Latin.LETTERS.transliterate(spell(text.toLowerCase(Locale.ROOT))).replace("'", ""));
  }

  /** Its rules take a moment to load, and few files need them. */
  private static final class Latin {
    static final Transliterator LETTERS = Transliterator.getInstance("Any-Latin; Latin-ASCII");
  }

  private static String spell(String text) {
    StringBuilder spelled = new StringBuilder();
    text.chars()
        .forEach(c -> spelled.append(SPELLED.getOrDefault((char) c, String.valueOf((char) c))));
    return spelled.toString();
  }
}
