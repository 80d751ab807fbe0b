package dev.sluice.exchange.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
  private static final long QUICK = Duration.ofMillis(300).toNanos();

  private final Throttle throttle = new Throttle(8);

  @Test
  void halvesOnAFaultAndGrowsBackToItsMost() {
    throttle.strained();
    assertThat(throttle.allowed()).isEqualTo(4);
    IntStream.range(0, 9).forEach(i -> throttle.strained());
    assertThat(throttle.allowed()).isOne();
    IntStream.range(0, 100).forEach(i -> throttle.answered("read", QUICK));
    assertThat(throttle.allowed()).isEqualTo(8);
  }

  @Test
  void shrinksWhileLatencyRisesButNotForACallThatIsAlwaysSlow() {
    IntStream.range(0, 5).forEach(i -> throttle.answered("save", QUICK * 20));
    throttle.answered("read", QUICK);
    assertThat(throttle.allowed()).isEqualTo(8);
    IntStream.range(0, 5).forEach(i -> throttle.answered("read", QUICK * 20));
    assertThat(throttle.allowed()).isEqualTo(2);
  }
}
