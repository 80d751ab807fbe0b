package dev.sluice.gateway.suggestions;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.text.Names;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses which of a type's columns a supplier's column stands for, by its name and its values. */
public final class Suggestions {
  private static final Set<String> PRICES =
      Set.of("price", "special_price", "cost", "msrp_price", "tier_price");

  /** Scores are this close only where the names are of one rank. */
  private static final int CLOSE = 15;

  private static final int BY_VALUES = 30;
  private static final int CONFIRMED = 10;

  private record Match(String column, String target, int score) {}

  private final List<Target> targets;
  private final TradeWords words;

  private Suggestions(List<Target> targets) {
    this.targets = targets;
    this.words = new TradeWords(targets);
  }

  /** By the source's column. No target is given twice, or where the source has it already. */
  public static Map<String, String> of(
      List<String> header, List<SourceRow> rows, List<Target> targets) {
    Set<String> given = header.stream().map(Names::column).collect(toSet());
    Set<String> known =
        targets.stream().flatMap(target -> target.codes().stream()).collect(toSet());
    Set<String> taken =
        targets.stream()
            .filter(target -> !Collections.disjoint(target.codes(), given))
            .map(Target::code)
            .collect(toCollection(HashSet::new));
    Suggestions judge = new Suggestions(targets);
    List<Match> matches =
        IntStream.range(0, header.size())
            .filter(
                at -> !header.get(at).isBlank() && !known.contains(Names.column(header.get(at))))
            .boxed()
            .flatMap(at -> judge.matches(header.get(at), SampleCells.of(rows, at)))
            .sorted(comparingInt(Match::score).reversed())
            .toList();
    Map<String, String> chosen = new HashMap<>();
    for (Match match : matches) {
      if (!chosen.containsKey(match.column())
          && taken.add(match.target())
          && !contested(match, matches)) {
        chosen.put(match.column(), match.target());
      }
    }
    Map<String, String> inOrder = new LinkedHashMap<>();
    header.stream()
        .filter(chosen::containsKey)
        .forEach(column -> inOrder.put(column, chosen.get(column)));
    return inOrder;
  }

  /** Only the user knows whether the shop wants the net or the gross price. */
  private static boolean contested(Match match, List<Match> all) {
    return PRICES.contains(match.target())
        && all.stream()
            .anyMatch(
                other ->
                    other.target().equals(match.target())
                        && !other.column().equals(match.column())
                        && other.score() > match.score() - CLOSE);
  }

  private Stream<Match> matches(String column, SampleCells cells) {
    Map<String, Integer> named = words.scores(column);
    Map<String, Integer> shown = shownBy(cells);
    return targets.stream()
        .flatMap(
            target -> {
              Integer byName = named.get(target.code());
              Integer byValues = shown.get(target.code());
              // A column "Images" with one in each cell has the main image, unless another does.
              boolean single =
                  target.code().equals("additional_images") && shown.containsKey("base_image");
              if (byName != null
                  && !(single && byName <= TradeWords.MAYBE)
                  && cells.suit(target, byName > TradeWords.MAYBE)) {
                return Stream.of(
                    new Match(column, target.code(), byName + (byValues == null ? 0 : CONFIRMED)));
              }
              // A second column of SKUs or colours is not something else, but one of images is.
              return byValues != null && (named.isEmpty() || target.kind() == Target.Kind.IMAGE)
                  ? Stream.of(new Match(column, target.code(), byValues))
                  : Stream.of();
            });
  }

  /** By code, how surely some values alone show each target. */
  private Map<String, Integer> shownBy(SampleCells cells) {
    Map<String, Integer> scores = new HashMap<>();
    Map.of(
            "base_image", cells.areImages() && !cells.areListsOfImages() ? BY_VALUES : 0,
            "additional_images", cells.areImages() ? BY_VALUES - 1 : 0,
            "gtin", cells.areBarcodes() ? BY_VALUES : 0,
            "email", cells.areEmails() ? BY_VALUES : 0,
            "categories", cells.arePaths() ? BY_VALUES / 2 : 0)
        .forEach(
            (code, score) -> {
              if (score > 0) {
                words.targetOf(code).ifPresent(target -> scores.put(target.code(), score));
              }
            });
    for (Target target : targets) {
      double share = cells.amongOptionsOf(target);
      if (share > 0.6) {
        scores.put(target.code(), (int) (BY_VALUES * share));
      }
    }
    return scores;
  }
}
