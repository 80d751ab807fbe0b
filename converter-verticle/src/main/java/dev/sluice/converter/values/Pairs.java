package dev.sluice.converter.values;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/**
 * Reads the {@code key=value} lists in Magento's cells. They have no escapes, so a separator ends a
 * value only where a key follows it: {@code fit=Loose, long,color=Red} has two pairs.
 */
public final class Pairs {
  private static final Pattern KEY = Pattern.compile("( *)([A-Za-z_]\\w{0,254}) *=");

  private record Pair(String key, String value, boolean opensRecord) {
    String unquoted() {
      return enclosed(value).map(parts -> String.join("|", parts)).orElse(value);
    }
  }

  private Pairs() {}

  /**
   * One list of pairs. Keys are in lower case. The values of {@code lists} keep their quotes, for
   * {@link #enclosed}.
   */
  public static Map<String, String> read(
      String column,
      String text,
      String separator,
      Predicate<String> known,
      Predicate<String> lists) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (Pair pair : split(column, text, List.of(separator), known)) {
      String value = lists.test(pair.key()) ? pair.value() : pair.unquoted();
      String earlier = pairs.put(pair.key(), value);
      if (earlier != null && !earlier.equals(value)) {
        throw RowFault.value(column, text, "gives " + pair.key() + " two values.");
      }
    }
    return pairs;
  }

  /** Several lists. A new one starts after a bar, or where a key comes again. */
  public static List<Map<String, String>> records(
      String column, String text, List<String> separators, Predicate<String> known) {
    List<Map<String, String>> records = new ArrayList<>();
    for (Pair pair :
        split(
            column,
            StringUtils.strip(text, "| "),
            Stream.concat(separators.stream(), Stream.of("|")).toList(),
            known)) {
      if (pair.opensRecord() || records.get(records.size() - 1).containsKey(pair.key())) {
        records.add(new LinkedHashMap<>());
      }
      records.get(records.size() - 1).put(pair.key(), pair.unquoted());
    }
    return records;
  }

  private static List<Pair> split(
      String column, String text, List<String> separators, Predicate<String> known) {
    Matcher key = KEY.matcher(text);
    if (!key.lookingAt()) {
      throw RowFault.value(
          column,
          text,
          "is not a list of pairs such as name=value" + separators.get(0) + "name=value.");
    }
    List<Pair> pairs = new ArrayList<>();
    boolean opens = true;
    while (true) {
      String name = key.group(2).toLowerCase(Locale.ROOT);
      int start = key.end();
      int quotedEnd = quotedEnd(text, start, separators);
      int end = Math.max(start, quotedEnd);
      int separator = -1;
      while (end < text.length() && (separator = boundary(text, end, separators, key, known)) < 0) {
        end++;
      }
      boolean last = end == text.length();
      String value =
          last
              ? Strings.CS.removeEnd(text.substring(start), separators.get(0))
              : text.substring(start, end);
      pairs.add(new Pair(name, Names.trim(value), opens));
      if (last) {
        return pairs;
      }
      opens = separator > 0 && separator == separators.size() - 1;
    }
  }

  /**
   * Which separator stands here with a key after it, or -1. An unknown key must look like a code.
   */
  private static int boundary(
      String text, int at, List<String> separators, Matcher key, Predicate<String> known) {
    for (int i = 0; i < separators.size(); i++) {
      if (text.startsWith(separators.get(i), at)
          && key.region(at + separators.get(i).length(), text.length()).lookingAt()) {
        String name = key.group(2).toLowerCase(Locale.ROOT);
        if (known.test(name) || (name.length() > 1 && key.group().equals(name + "="))) {
          return i;
        }
      }
    }
    return -1;
  }

  /**
   * Where a value such as {@code "a"|"b"} ends, as exports with enclosed fields write it; or -1.
   */
  private static int quotedEnd(String text, int start, List<String> separators) {
    if (!text.startsWith("\"", start)) {
      return -1;
    }
    for (int at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
      int after = at + 1;
      if (text.startsWith("\"", after)) {
        at++;
      } else if (text.startsWith("|\"", after)) {
        at += 2;
      } else {
        return after == text.length()
                || separators.stream().anyMatch(separator -> text.startsWith(separator, after))
            ? after
            : -1;
      }
    }
    return -1;
  }

  /** The parts of a value such as {@code "a"|"b"}. Empty if it is not of that form. */
  public static Optional<List<String>> enclosed(String value) {
    if (quotedEnd(value, 0, List.of()) != value.length()) {
      return Optional.empty();
    }
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    for (int at = 1; at < value.length(); at++) {
      if (value.charAt(at) != '"') {
        part.append(value.charAt(at));
      } else if (value.startsWith("\"", at + 1)) {
        part.append(value.charAt(at++));
      } else {
        parts.add(part.toString());
        part.setLength(0);
        at += 2;
      }
    }
    return Optional.of(parts);
  }
}
