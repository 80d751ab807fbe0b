package dev.sluice.shared.text;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.fault.RowFault;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.text.CaseUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds things by the names that people type: in any letter case, with stray spaces. */
public final class Names<T> {
  private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0\\u202f]+");
  private static final Pattern WORD_BREAKS = Pattern.compile("[\\s\\u00a0_-]+");

  private final Map<String, T> exact = new LinkedHashMap<>();
  private final Map<String, T> folded = new HashMap<>();

  public static <T> Names<T> of(Collection<T> things, Function<T, String> name) {
    return new Names<T>().with(things, name);
  }

  /** Adds other names for things. The first thing with a name keeps it. */
  public Names<T> with(Collection<T> things, Function<T, String> name) {
    for (T thing : things) {
      exact.putIfAbsent(name.apply(thing), thing);
      folded.putIfAbsent(fold(name.apply(thing)), thing);
    }
    return this;
  }

  public Optional<T> find(String name) {
    T thing = exact.get(name);
    return Optional.ofNullable(thing != null ? thing : folded.get(fold(name)));
  }

  /** The thing, or a fault that reads: "Shoes" is not {@code kind}, and a hint. */
  public T require(String column, String name, String kind) {
    return find(name)
        .orElseThrow(() -> RowFault.value(column, name, "is not " + kind + "." + hint(name)));
  }

  /** A sentence with the nearest name, or else with the first few, after a space. */
  public String hint(String name) {
    return nearest(name)
        .map(near -> " Did you mean \"" + near + "\"?")
        .orElseGet(
            () ->
                exact.isEmpty()
                    ? ""
                    : " Use one of: "
                        + exact.keySet().stream().limit(12).collect(joining(", "))
                        + (exact.size() > 12 ? " and more." : "."));
  }

  public Optional<String> nearest(String name) {
    String wanted = fold(name);
    LevenshteinDistance distance = new LevenshteinDistance(Math.min(3, (wanted.length() + 1) / 3));
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String known : exact.keySet()) {
      int edits = distance.apply(wanted, known.toLowerCase(Locale.ROOT));
      if (edits >= 0 && edits < least) {
        best = known;
        least = edits;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Magento keeps labels as HTML, and some routes escape them once more. */
  public static String fold(String name) {
    String text =
        name.indexOf('&') < 0
            ? name
            : StringEscapeUtils.unescapeHtml4(StringEscapeUtils.unescapeHtml4(name));
    return Normalizer.normalize(SPACES.matcher(trim(text)).replaceAll(" "), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** Also takes off the no-break and zero-width spaces that come with pasted text. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && invisible(text.charAt(start))) {
      start++;
    }
    while (end > start && invisible(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean invisible(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
  }

  /** A header as typed, in the spelling of Magento's columns: " Product Type" is product_type. */
  public static String column(String header) {
    String name = trim(header).toLowerCase(Locale.ROOT);
    int start = name.startsWith("_") ? 1 : 0;
    return name.substring(0, start) + WORD_BREAKS.matcher(name.substring(start)).replaceAll("_");
  }

  /** A key in snake_case, in camelCase. Any other stays as it is. */
  public static String camel(String key) {
    return key.contains("_") ? CaseUtils.toCamelCase(key, false, '_') : key;
  }

  /** A key in camelCase, in snake_case. */
  public static String snake(String key) {
    return key.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  /** A SKU or e-mail address as the store's database compares it: without case or accents. */
  public static String key(String text) {
    String lower = trim(text).toLowerCase(Locale.ROOT);
    return StringUtils.isAsciiPrintable(lower) ? lower : StringUtils.stripAccents(lower);
  }

  /** The column of a nested field that is written as in JSONPath or XPath. */
  public static String fieldPath(String name) {
    return StringUtils.stripStart(column(name).replaceAll("\\[(\\d+)]|/@?", ".$1"), "$.@")
        .replaceAll("\\.0(?=\\.|$)", "");
  }

  /** Whether an element just wraps a list, as {@code <categories>} does {@code <category>}. */
  public static boolean wraps(String wrapper, String child) {
    return child.equals("item")
        || Strings.CI.endsWithAny(
            wrapper, child + "s", child + "es", StringUtils.chop(child) + "ies");
  }
}
