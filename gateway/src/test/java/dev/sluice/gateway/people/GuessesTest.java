package dev.sluice.gateway.people;

import static dev.sluice.gateway.people.Guesses.Verdict.RIGHT;
import static dev.sluice.gateway.people.Guesses.Verdict.TOO_MANY;
import static dev.sluice.gateway.people.Guesses.Verdict.WRONG;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GuessesTest {
  private final Guesses guesses = new Guesses();

  @Test
  void anAddressIsStoppedWhateverNamesItTries() {
    for (int i = 0; i < Guesses.AN_ADDRESS; i++) {
      assertThat(guesses.judge("there", "anna", () -> true)).isEqualTo(RIGHT);
      assertThat(guesses.judge("there", "name" + i, () -> false)).isEqualTo(WRONG);
    }
    assertThat(guesses.judge("there", "anna", () -> true)).isEqualTo(TOO_MANY);
    assertThat(guesses.judge("here", "anna", () -> true)).isEqualTo(RIGHT);
  }

  @Test
  void aNameIsStoppedEverywhereButWhereItHasSignedIn() {
    guesses.judge("office", "Anna", () -> true);
    for (int i = 0; i < Guesses.A_NAME; i++) {
      assertThat(guesses.judge("address" + i, "anna", () -> false)).isEqualTo(WRONG);
    }
    assertThat(guesses.judge("elsewhere", "ANNA", () -> true)).isEqualTo(TOO_MANY);
    assertThat(guesses.judge("office", "anna", () -> true)).isEqualTo(RIGHT);
  }

  @Test
  void triesThatAreStillUnderWayCount() {
    assertThat(nested(Guesses.A_NAME)).isEqualTo(TOO_MANY);
  }

  private Guesses.Verdict nested(int open) {
    Guesses.Verdict[] innermost = new Guesses.Verdict[1];
    Guesses.Verdict own =
        guesses.judge(
            "there",
            "anna",
            () -> {
              innermost[0] = open == 0 ? WRONG : nested(open - 1);
              return false;
            });
    return own == TOO_MANY ? own : innermost[0];
  }
}
