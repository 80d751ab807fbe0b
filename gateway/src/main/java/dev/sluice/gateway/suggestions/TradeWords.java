package dev.sluice.gateway.suggestions;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.columns.ColumnGuide;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.text.DataFiles;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * The names that some targets go by: their codes, their labels, and the words of trade-words.yml.
 */
final class TradeWords {
  static final int MAYBE = 50;

  private static final int SURE = 80;
  private static final int LABEL = 85;
  private static final int CODE = 90;
  private static final int WITH_FILLERS = -3;
  private static final int MISSPELT = 40;
  private static final JsonNode FILE = DataFiles.yaml(TradeWords.class, "trade-words.yml");
  private static final Set<String> FILLERS =
      words(FILE.path("fillers")).map(Heading::joined).collect(toSet());

  private static final Pattern TAX = Pattern.compile("\\b" + FILE.path("tax").asText() + "\\b");

  private final List<Target> targets;

  /** By a heading's key, how surely it means each target's code. Empty for what the store lacks. */
  private final Map<String, Map<String, Integer>> meanings = new HashMap<>();

  TradeWords(List<Target> targets) {
    this.targets = targets;
    FILE.path("columns")
        .forEachEntry(
            (code, lists) -> {
              Optional<String> target = targetOf(code).map(Target::code);
              words(lists.path("sure")).forEach(word -> add(word, target, SURE));
              words(lists.path("maybe")).forEach(word -> add(word, target, MAYBE));
            });
    // A German store's label "Preis" says no more than the word does, so the words keep their rank.
    for (Target target : targets) {
      target.codes().forEach(code -> add(Heading.of(code), Optional.of(target.code()), CODE));
      labels(target).forEach(label -> add(Heading.of(label), Optional.of(target.code()), LABEL));
    }
  }

  private static Stream<Heading> words(JsonNode list) {
    return Arrays.stream(StringUtils.split(list.asText(), ',')).map(Heading::of);
  }

  private static Stream<String> labels(Target target) {
    return Stream.concat(Stream.of(target.label()), target.viewLabels().stream());
  }

  private void add(Heading name, Optional<String> code, int score) {
    name.keys()
        .map(key -> meanings.computeIfAbsent(key, first -> new HashMap<>()))
        .forEach(scores -> code.ifPresent(known -> scores.putIfAbsent(known, score)));
  }

  /** The target for a column of trade-words.yml. */
  Optional<Target> targetOf(String code) {
    JsonNode lists = FILE.path("columns").path(code);
    Set<String> words =
        lists.path("own").asBoolean()
            ? words(lists.path("sure")).map(Heading::joined).collect(toSet())
            : Set.of();
    return Stream.concat(
            targets.stream()
                .filter(
                    target ->
                        target.codes().contains(code)
                            || target.code().equals(CustomerItem.ADDRESS_PREFIX + code)),
            targets.stream()
                .filter(target -> !words.isEmpty() && target.group().equals(ColumnGuide.OTHERS))
                .filter(
                    target ->
                        Stream.concat(Stream.of(target.code()), labels(target))
                            .map(Heading::of)
                            .anyMatch(
                                name ->
                                    words.contains(name.joined())
                                        || (lists.path("within").asBoolean()
                                            && !Collections.disjoint(words, name.words())))))
        .findFirst();
  }

  /** By code, how surely a column's name means each target. */
  Map<String, Integer> scores(String column) {
    Heading heading =
        Heading.of(TAX.matcher(String.join(" ", Heading.of(column).words())).replaceAll(""));
    return exactly(heading, 0)
        .or(
            () ->
                heading.without(FILLERS).stream()
                    .flatMap(rest -> exactly(rest, WITH_FILLERS).stream())
                    .findFirst())
        .orElseGet(() -> misspelt(heading.joined()));
  }

  private Optional<Map<String, Integer>> exactly(Heading heading, int change) {
    return heading
        .keys()
        .flatMap(key -> Stream.ofNullable(meanings.get(key)))
        .findFirst()
        .map(
            scores ->
                scores.entrySet().stream()
                    .collect(toMap(Map.Entry::getKey, score -> score.getValue() + change)));
  }

  /** Never a number's column, since one letter is all that parts EK-Preis from VK-Preis. */
  private Map<String, Integer> misspelt(String name) {
    LevenshteinDistance distance = new LevenshteinDistance(name.length() < 7 ? 0 : 1);
    return targets.stream()
        .filter(target -> target.kind() != Target.Kind.NUMBER)
        .filter(
            target ->
                Stream.concat(target.codes().stream(), labels(target))
                    .anyMatch(known -> distance.apply(name, Heading.of(known).joined()) > 0))
        .collect(toMap(Target::code, target -> MISSPELT));
  }
}
