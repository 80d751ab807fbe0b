package dev.sluice.gateway.suggestions;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.text.Slugs;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** A column's name, reduced to what counts when names are compared. */
record Heading(List<String> words) {
  private static final Pattern JOINTS =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");
  private static final Pattern UMLAUT = Pattern.compile("(?<=[aou])e");

  /** Größe, Groesse and GROSSE come out the same. */
  static Heading of(String text) {
    String slug = Slugs.of(JOINTS.matcher(text.replace("%", " percent ")).replaceAll(" "));
    return new Heading(List.of(StringUtils.split(UMLAUT.matcher(slug).replaceAll(""), '-')));
  }

  String joined() {
    return String.join("", words);
  }

  /** Two headings that share one of these are the same, whatever their spaces or their order. */
  Stream<String> keys() {
    return words.isEmpty()
        ? Stream.of()
        : Stream.of(joined(), words.stream().sorted().collect(joining(" ")));
  }

  /**
   * What is left without some words, which may also start or end a compound such as Produktbild.
   */
  List<Heading> without(Set<String> fillers) {
    List<Heading> shorter = new ArrayList<>();
    List<String> rest =
        words.stream().filter(word -> !fillers.contains(word) && !word.matches("0?1")).toList();
    // "Code du produit" is a surer name than "code", so the short words go first.
    shorter.add(
        new Heading(
            words.stream().filter(word -> word.length() > 3 || rest.contains(word)).toList()));
    shorter.add(new Heading(rest));
    for (String filler : rest.size() == 1 ? fillers : Set.<String>of()) {
      String word = rest.get(0);
      if (filler.length() >= 3 && word.length() >= filler.length() + 3) {
        shorter.add(new Heading(List.of(Strings.CS.removeStart(word, filler))));
        shorter.add(new Heading(List.of(Strings.CS.removeEnd(word, filler))));
      }
    }
    return shorter;
  }
}
