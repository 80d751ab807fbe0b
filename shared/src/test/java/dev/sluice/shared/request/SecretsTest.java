package dev.sluice.shared.request;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
  private static final String HASH = "ab".repeat(32) + ":salt:1";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      email,Password Hash | a,#   | a,(hidden)
      email,password      | a,tea | a,(hidden)
      email,rp_token      | a,    | a,
      email,password_hash | #,b   | (hidden),(hidden)
      email,password_hash | 0123456789abcdef0123456789abcdef@example.com, | 0123456789abcdef0123456789abcdef@example.com,
      sku,checksum        | a,#   | a,#
      """)
  void secretsAreHiddenEvenWhereCellsHaveShifted(String header, String cells, String shown) {
    assertThat(
            Secrets.of(List.of(header.split(",", -1)))
                .hidden(List.of(cells.replace("#", HASH).split(",", -1))))
        .containsExactly(shown.replace("#", HASH).split(",", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      $.auth.hash | password_hash | name          | {}                           | 1
      auth/hash   | digest        | password_hash | {'template':'{digest}:{Salt}'} | 1,2
      email       | login         | password_hash | {'columns':['salt']}         | 2
      """)
  void whatTheMappingOrARuleMakesASecretOfIsOne(
      String from, String to, String ruled, String parameters, String places) {
    ImportRequest request =
        new ImportRequest(
            null,
            Format.DETECTED,
            List.of(new MappingSpec(from, to, null, List.of())),
            List.of(
                new RuleSpec(
                    "any",
                    List.of(ruled),
                    Wire.fromJson(parameters.replace('\'', '"'), JsonNode.class),
                    0,
                    null)),
            null);
    assertThat(
            Secrets.of(List.of("email", "auth.hash", "salt"), request).places().stream()
                .map(String::valueOf)
                .collect(joining(",")))
        .isEqualTo(places);
  }
}
