package dev.sluice.shared.staging;

import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How often each value stands in a column, under its first spelling.
 *
 * @param truncated whether some were left out, as too many or too long
 */
public record ValueCounts(Map<String, Integer> byValue, boolean truncated) {
  /** Counts in bounded memory. Values that differ only in letter case or spaces are one. */
  public static final class Counter {
    private static final int MOST = 1000;
    private static final int LONGEST = 2000;

    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, Integer> byValue = new LinkedHashMap<>();
    private boolean truncated;

    public void add(String value, int count) {
      String key = Names.fold(value);
      if (value.length() > LONGEST || (spellings.size() >= MOST && !spellings.containsKey(key))) {
        truncated = true;
      } else {
        byValue.merge(spellings.computeIfAbsent(key, first -> value), count, Integer::sum);
      }
    }

    public void add(ValueCounts more) {
      more.byValue.forEach(this::add);
      truncated |= more.truncated;
    }

    public ValueCounts counts() {
      return new ValueCounts(byValue, truncated);
    }
  }
}
