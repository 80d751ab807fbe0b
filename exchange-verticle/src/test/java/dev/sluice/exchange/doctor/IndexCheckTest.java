package dev.sluice.exchange.doctor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.exchange.sale.Indexes;
import dev.sluice.shared.stores.Diagnosis;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexCheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      true  | true  | 0  | 1  | OK OK           | None has a backlog
      true  | true  | 40 | 90 | OK WARNING      | Backlog: price 40
      true  | true  | 0  |    | OK WARNING      | so shoppers do not see
      false | true  | 0  | 1  | OK OK           | imports wait for them
      true  | false | 0  | 1  | WARNING OK      | indexer:reindex price
      """)
  void modesBacklogAndCronAreReported(
      boolean scheduled,
      boolean valid,
      int backlog,
      Integer cronMinutes,
      String levels,
      String words) {
    List<Diagnosis.Finding> findings =
        IndexCheck.findings(
            new Indexes(
                List.of(new Indexes.Indexer("price", scheduled, valid, backlog, false)),
                cronMinutes,
                false,
                List.of()));
    assertThat(findings.stream().map(finding -> finding.level().name()).collect(joining(" ")))
        .isEqualTo(levels);
    assertThat(findings).anyMatch(finding -> finding.message().contains(words));
  }
}
