package dev.sluice.gateway.fixes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.request.SourceSpec;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MendTest {
  private static RuleSpec rule(String name, int sort) {
    return new RuleSpec(name, List.of("price"), Wire.object(), sort, null);
  }

  @ParameterizedTest
  @CsvSource({
    "0, fix mapped early late",
    "1, mapped fix early late",
    "2, mapped early fix late",
    "3, mapped early late fix"
  })
  void aMendRunsAtItsPlaceAndEveryOtherRuleOnce(int place, String order) {
    ImportRequest request =
        new ImportRequest(
            SourceSpec.of(""),
            Format.DETECTED,
            List.of(
                new MappingSpec("EK", "price", null, List.of(rule("mapped", 50))),
                new MappingSpec("Nr", "sku", null, List.of())),
            List.of(rule("late", 9), rule("early", 1)),
            new ImportOptions(
                "product",
                Behaviour.ADD,
                "default",
                false,
                null,
                null,
                null,
                false,
                ImportOptions.Way.AUTO,
                false,
                0,
                null));
    ImportRequest mended =
        Mend.onto(request, List.of(Wire.toJson(new Mend(rule("fix", 0), place, null))));
    assertThat(Mend.inOrder(mended))
        .extracting(RuleSpec::identifier)
        .containsExactly(order.split(" ", -1));
  }
}
