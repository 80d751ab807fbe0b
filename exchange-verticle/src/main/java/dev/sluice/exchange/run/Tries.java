package dev.sluice.exchange.run;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.applying.Change;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What has been tried for one job.
 *
 * @param failures the attempts that were spent
 * @param ruledOut the names of the ways that are not tried again
 * @param planned the fields of all changes that were sent
 * @param detour why the first way that was ruled out did not do; empty if none was
 * @param dropped the ways by which the store answered that it saved values, and did not
 */
public record Tries(
    int failures, Set<String> ruledOut, Set<String> planned, String detour, Set<String> dropped) {
  public static final Tries NONE = new Tries(0, Set.of(), Set.of(), "", Set.of());

  Tries failed() {
    return new Tries(failures + 1, ruledOut, planned, detour, dropped);
  }

  Tries having(List<Change> sent) {
    return new Tries(
        failures,
        ruledOut,
        plus(planned, sent.stream().map(Change::field).toList()),
        detour,
        dropped);
  }

  Tries without(List<String> ways, String why) {
    return new Tries(
        failures, plus(ruledOut, ways), planned, detour.isEmpty() ? why : detour, dropped);
  }

  Tries droppedBy(String way) {
    return new Tries(failures, ruledOut, planned, detour, plus(dropped, List.of(way)));
  }

  private static Set<String> plus(Set<String> some, List<String> more) {
    return Stream.concat(some.stream(), more.stream()).collect(toSet());
  }
}
