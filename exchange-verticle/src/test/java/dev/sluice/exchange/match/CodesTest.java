package dev.sluice.exchange.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodesTest {
  @ParameterizedTest
  @CsvSource({
    "4006381333931, 04006381333931, true",
    "036000291452, 36000291452, true",
    "036000291452, 0036000291452, true",
    "00123457, 123457, true",
    "0123457, 123457, false",
    "04006381333932, 4006381333932, false",
    "004006381333931, 4006381333931, false",
    "00000000, 000000000, false",
    "0042, 42, false",
    "ab-7, AB-7, false",
    "ab-7, ab-7, true"
  })
  void onlyABarcodeMatchesWithoutItsLeadingZeros(String a, String b, boolean same) {
    assertThat(List.of(Codes.same(a, b), Codes.same(b, a))).containsOnly(same);
    assertThat(
            List.of(Codes.spellings(a).anyMatch(b::equals), Codes.spellings(b).anyMatch(a::equals)))
        .containsOnly(same);
    assertThat(!same || Codes.key(a).equals(Codes.key(b))).isTrue();
  }
}
