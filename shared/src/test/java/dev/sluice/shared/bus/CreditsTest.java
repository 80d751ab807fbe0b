package dev.sluice.shared.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.shared.fault.ImportFault;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CreditsTest {
  private final Semaphore answers = new Semaphore(0);
  private final AtomicInteger sent = new AtomicInteger();

  private Thread sender(Credits credits, int messages, long size) {
    Thread thread =
        new Thread(
            () -> {
              for (int i = 0; i < messages; i++) {
                credits.send(size, answers::acquireUninterruptibly);
                sent.incrementAndGet();
              }
              credits.drain();
            });
    thread.start();
    return thread;
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "40, 2", "500, 1"})
  void aSenderStopsAtItsCountOrItsBytesAndGoesOnWithEachAnswer(long size, int ahead) {
    Thread thread = sender(new Credits(3, 100), 10, size);
    await().until(() -> sent.get() == ahead && thread.getState() == Thread.State.TIMED_WAITING);
    answers.release();
    await().until(() -> sent.get() == ahead + 1 && thread.getState() == Thread.State.TIMED_WAITING);
    answers.release(9);
    await().until(() -> !thread.isAlive());
    assertThat(sent).hasValue(10);
  }

  @Test
  void aFailedCallReachesTheSender() {
    Credits credits = new Credits(3, 100);
    credits.send(
        1,
        () -> {
          throw new ImportFault("no");
        });
    assertThatThrownBy(credits::drain).isInstanceOf(ImportFault.class);
  }
}
