package dev.sluice.gateway.profiles;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toSet;

import dev.sluice.gateway.ledger.ProfileUses;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * How a file's header differs from one that a profile was used for.
 *
 * @param likeness the share of all their columns that both have
 */
public record HeaderMatch(String profile, List<String> added, List<String> gone, double likeness) {
  private static final double ALIKE = 0.6;

  /** Takes the uses latest first. Of equally good ones the latest counts. */
  public static Optional<HeaderMatch> best(List<String> header, List<ProfileUses.Use> uses) {
    return uses.stream()
        .map(use -> of(header, use))
        .filter(match -> match.likeness() >= ALIKE)
        .reduce(BinaryOperator.maxBy(comparingDouble(HeaderMatch::likeness)));
  }

  private static HeaderMatch of(List<String> header, ProfileUses.Use use) {
    List<String> added = without(header, use.header());
    List<String> gone = without(use.header(), header);
    int own = without(header, List.of()).size();
    return new HeaderMatch(
        use.profile(), added, gone, (own - added.size()) / (double) Math.max(1, own + gone.size()));
  }

  private static List<String> without(List<String> columns, List<String> others) {
    Set<String> known = others.stream().map(Names::column).collect(toSet());
    return columns.stream()
        .filter(column -> !column.isBlank() && !known.contains(Names.column(column)))
        .toList();
  }
}
