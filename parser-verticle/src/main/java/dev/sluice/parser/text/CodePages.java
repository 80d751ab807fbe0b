package dev.sluice.parser.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import dev.sluice.shared.fault.ImportFault;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * Tells the Windows code pages apart. No file marks its own, so each is tried on a sample: the
 * right one gives words in the alphabet of one language.
 */
final class CodePages {
  private record CodePage(Charset charset, boolean latin, List<String> alphabets) {
    CodePage(String name, boolean latin, String... alphabets) {
      this(Charset.forName(name), latin, List.of(alphabets));
    }
  }

  private static final CodePage WESTERN =
      new CodePage(
          "windows-1252",
          true,
          "äöüßé",
          "àâçéèêëîïôùûüœÿ",
          "áéíñóúüªº",
          "àáâãçéêíóôõúüªº",
          "àèéìíòóù",
          "åäöé",
          "æøåé",
          "áðéíóúýþæö",
          "äöšžõü",
          "éèëïöü");
  private static final List<CodePage> OTHERS =
      List.of(
          new CodePage(
              "windows-1250",
              true,
              "ąćęłńóśźż",
              "áčďéěíňóřšťúůýž",
              "áäčďéíĺľňóôŕšťúýž",
              "áéíóöőúüű",
              "ăâîşţ",
              "čćđšž"),
          new CodePage("windows-1251", false, "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґўђјљњћџѓќѕ"),
          new CodePage("windows-1253", false, "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ"),
          new CodePage("windows-1254", true, "çğıİöşüâî"),
          new CodePage("windows-1257", true, "ąčęėįšųūž", "āčēģīķļņšūž"));
  private static final Pattern WORD = Pattern.compile("[A-Za-z\\x80-\\uffff]+");

  private static final Pattern HIGH_RUN = Pattern.compile("[\\xa1-\\xff]+");

  /** Signs that stand in or beside words in any language. */
  private static final String SIGNS = "\u00a0\u00ad€‚„…‘’“”•–—™©®°«»·´×µ§±№¼½¾²";

  private CodePages() {}

  /** Takes the text just before the first odd byte, and the bytes from it on. */
  static Charset choose(String before, ByteBuffer rest, int line, Consumer<String> warnings) {
    byte[] start = StringUtils.right(before, 40).getBytes(US_ASCII);
    byte[] sample =
        ByteBuffer.allocate(start.length + rest.remaining()).put(start).put(rest).array();
    int western = oddities(WESTERN, sample);
    List<CodePage> better = western == 0 ? List.of() : best(sample, western);
    if (better.stream().map(page -> new String(sample, page.charset())).distinct().count() > 1
        || looksLikeUtf8(sample)
        || (better.isEmpty() && western > 0 && looksEastAsian(sample))) {
      throw new ImportFault(
          "Line "
              + line
              + " is not UTF-8, and the text does not show which encoding it has. Set format.encoding, such as to windows-1252 or windows-1250, or save the file as UTF-8.");
    }
    Charset chosen = (better.isEmpty() ? WESTERN : better.get(0)).charset();
    warnings.accept(
        "The source is not UTF-8, and was read as "
            + chosen.name()
            + ". If letters look wrong, set format.encoding.");
    return chosen;
  }

  /** The code pages that explain the text far better than the western one. */
  private static List<CodePage> best(byte[] sample, int western) {
    TreeMap<Integer, List<CodePage>> byOddities =
        OTHERS.stream()
            .collect(groupingBy(page -> oddities(page, sample), TreeMap::new, Collectors.toList()));
    return byOddities.firstKey() * 10L < western ? byOddities.firstEntry().getValue() : List.of();
  }

  /**
   * Such text has two high bytes to a sign, and so long runs of them, which no western word has.
   */
  private static boolean looksEastAsian(byte[] sample) {
    return HIGH_RUN
        .matcher(new String(sample, WESTERN.charset()))
        .results()
        .anyMatch(run -> run.group().chars().distinct().count() > 4);
  }

  /** Whether later bytes are UTF-8 after all: two files joined, or one with a stray byte. */
  private static boolean looksLikeUtf8(byte[] sample) {
    String text = new String(sample, UTF_8);
    long broken = text.chars().filter(c -> c == '\ufffd').count();
    long sound =
        text.chars()
            .filter(
                c ->
                    (c >= 0xa0 && c < 0x180)
                        || (c >= 0x400 && c < 0x460)
                        || (c >= 0x2010 && c < 0x2130))
            .count();
    return sound * 2 >= broken;
  }

  /** How many words fit none of the code page's languages. */
  private static int oddities(CodePage page, byte[] sample) {
    return (int)
        WORD.matcher(new String(sample, page.charset()))
            .results()
            .map(MatchResult::group)
            .map(word -> StringUtils.replaceChars(word, SIGNS, ""))
            .filter(word -> word.length() > 1 && !StringUtils.isAsciiPrintable(word))
            .distinct()
            .filter(word -> !fits(page, word))
            .count();
  }

  private static boolean fits(CodePage page, String word) {
    String core = StringUtils.stripStart(word, "¿¡");
    String odd = core.replaceAll("[A-Za-z]", "");
    if (core.matches("[cdm]?m³|[£¥Ø][a-zA-Z]?")) {
      return true;
    }
    boolean shaped =
        page.latin()
            ? odd.length() < 3 || odd.length() < core.length()
            : odd.length() == core.length();
    boolean cased =
        core.length() < 2
            || StringUtils.isAllUpperCase(core.replace("ß", ""))
            || core.chars().skip(1).noneMatch(c -> c >= 0x80 && Character.isUpperCase(c));
    return shaped
        && cased
        && page.alphabets().stream()
            .anyMatch(
                alphabet ->
                    odd.chars()
                        .allMatch(
                            c ->
                                alphabet.indexOf(c) >= 0
                                    || alphabet.indexOf(Character.toLowerCase(c)) >= 0));
  }
}
