package dev.sluice.exchange.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.exchange.ways.Answer;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NextTest {
  private static List<Change> changes(String fields) {
    return fields == null
        ? List.of()
        : Arrays.stream(fields.split(" ", -1))
            .map(field -> Change.of(field, "old", "new"))
            .toList();
  }

  /** "taken", "declined", or a kind of refusal and what may help. */
  private static Answer<Object> answer(String words) {
    String[] parts = words.split(" ", -1);
    return switch (parts[0]) {
      case "taken" -> new Answer.Taken<>("first", null);
      case "declined" -> new Answer.Declined<>("it is odd");
      default ->
          new Answer.Refused<>(
              "first",
              new Refusal(Refusal.Kind.valueOf(parts[0]), "No."),
              Answer.Retry.valueOf(parts[1]),
              changes("name"),
              "");
    };
  }

  /**
   * The plan had name and qty, and the way "first" promised the name. {@code ways} could take what
   * is due.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    taken                   | 0 |            | first        | landed
    taken                   | 0 | qty        | second       | landed, with more
    taken                   | 0 | qty        | first        | landed
    taken                   | 0 | other      | first        | landed, with more
    taken                   | 0 | name       | first second | again after 0 without [first]
    taken                   | 0 | name       | first        | not_kept, missing 1
    taken                   | 0 | name other | first        | again after 0 without []
    declined                | 0 | name       | first second | again after 0 without [first]
    declined                | 0 | name       | first        | refused, missing 1
    PASSING IF_PASSING      | 0 |            | first        | landed
    PASSING IF_PASSING      | 1 | name       | first second | again after 2 without []
    PASSING IF_PASSING      | 2 | name       | first second | no_answer, missing 0
    OUTAGE IF_PASSING       | 2 | name       | first        | again after 2 without []
    FINAL IF_PASSING        | 0 | name qty   | first        | refused, missing 2
    FINAL AT_LEAST_ONCE     | 0 | name       | first        | again after 1 without []
    FINAL AT_LEAST_ONCE     | 1 | name       | first        | refused, missing 1
    TOO_LARGE AT_LEAST_ONCE | 0 | name       | first        | refused, missing 1
    FINAL ELSEWHERE         | 0 | name       | first second | again after 1 without [first]
    FINAL ELSEWHERE         | 0 | name       | first        | again after 1 without []
    FINAL REPLANNED         | 1 | name       | first        | again after 2 without []
    FINAL REPLANNED         | 2 | name       | first        | refused, missing 1
    PASSING NEVER           | 0 | name       | first second | no_answer, missing 0
    """)
  void whatFollowsATry(String answer, int failures, String due, String ways, String wanted) {
    List<Change> left = changes(due);
    Next next =
        Next.after(
            new Next.Try(
                "first",
                answer(answer),
                new Tries(failures, Set.of(), Set.of("name", "qty"), "", Set.of()),
                left,
                left.stream().filter(change -> change.field().equals("name")).toList(),
                ruledOut ->
                    Arrays.stream(ways.split(" ", -1))
                        .filter(way -> !ruledOut.contains(way))
                        .findFirst(),
                change -> ""));
    assertThat(
            next instanceof Next.Again again
                ? "again after " + again.tries().failures() + " without " + again.tries().ruledOut()
                : next instanceof Next.Failed failed
                    ? failed.fault().code() + ", missing " + failed.missed().size()
                    : next.equals(new Next.Landed(true)) ? "landed, with more" : "landed")
        .isEqualTo(wanted);
  }
}
