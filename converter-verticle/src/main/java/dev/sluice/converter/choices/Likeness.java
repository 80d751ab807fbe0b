package dev.sluice.converter.choices;

import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Finds the one choice that a value is most like. A value is a path of names, which are compared
 * from the last one back.
 */
final class Likeness {
  /** A slip in a shorter word gives another word, as XL does XS. */
  private static final int SHORTEST_WITH_SLIP = 5;

  private static final int SHORTEST_WITH_TWO = 9;

  private final Function<String, List<String>> names;
  private final Map<String, List<String>> choices = new LinkedHashMap<>();

  Likeness(List<String> all, Function<String, List<String>> names) {
    this.names = names;
    all.forEach(choice -> choices.put(choice, backwards(choice)));
  }

  /** Empty if none is like it, or several are alike. */
  Optional<String> nearest(String value) {
    List<String> wanted = backwards(value);
    List<String> best = new ArrayList<>();
    int most = 1;
    for (Map.Entry<String, List<String>> choice : choices.entrySet()) {
      int score = score(wanted, choice.getValue());
      if (score > most) {
        best.clear();
        most = score;
      }
      if (score == most) {
        best.add(choice.getKey());
      }
    }
    return best.size() == 1 ? Optional.of(best.get(0)) : Optional.empty();
  }

  private List<String> backwards(String value) {
    List<String> keys = new ArrayList<>();
    // A sign between digits counts, since 1.5 l is not 15 l.
    names
        .apply(value)
        .forEach(
            name ->
                keys.add(
                    0,
                    Names.key(Names.fold(name))
                        .replace(',', '.')
                        .replaceAll("(?<!\\d)[\\s._-]|[\\s._-](?!\\d)", "")));
    return keys;
  }

  private static int score(List<String> a, List<String> b) {
    int score = 0;
    for (int at = 0; at < Math.min(a.size(), b.size()); at++) {
      if (a.get(at).equals(b.get(at))) {
        score += 2;
      } else if (slipped(a.get(at), b.get(at))) {
        score += 1;
      } else {
        break;
      }
    }
    return score;
  }

  /** Two letters that have changed places are one slip. */
  private static boolean slipped(String a, String b) {
    if (a.length() < SHORTEST_WITH_SLIP || Math.abs(a.length() - b.length()) > 2) {
      return false;
    }
    int edits = new LevenshteinDistance(2).apply(a, b);
    return edits > 0
        && StringUtils.getDigits(a).equals(StringUtils.getDigits(b))
        && (edits == 1
            || a.length() >= SHORTEST_WITH_TWO
            || Arrays.equals(a.chars().sorted().toArray(), b.chars().sorted().toArray()));
  }
}
