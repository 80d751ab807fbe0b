package dev.sluice.shared.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.staging.FileWanted;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.junit5.VertxExtension;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@org.junit.jupiter.api.extension.ExtendWith(VertxExtension.class)
class BusTest {
  private static final Channel<String, String> ECHO =
      new Channel<>("echo", String.class, String.class);

  private Bus here;
  private Bus there;

  @BeforeEach
  void start(Vertx vertx) {
    here = new Bus(vertx, "a");
    there = new Bus(vertx, "b");
    Threads.await(Future.all(here.start(), there.start()));
  }

  @Test
  void aFaultKeepsItsKindAndABugEndsTheImport() {
    there.serve(
        ECHO,
        kind -> {
          throw Map.of("import", new ImportFault("i"), "passing", new PassingFault("p"))
              .getOrDefault(kind, new IllegalStateException("bug"));
        });
    assertThatThrownBy(() -> here.call(there.id(), ECHO, "import"))
        .isInstanceOf(ImportFault.class)
        .hasMessage("i");
    assertThatThrownBy(() -> here.call(there.id(), ECHO, "passing"))
        .isInstanceOf(PassingFault.class)
        .hasMessage("p");
    assertThatThrownBy(() -> here.call(there.id(), ECHO, "other"))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining("fault of its own");
    assertThatThrownBy(() -> here.call("nobody", ECHO, "")).isInstanceOf(HandedBack.class);
  }

  @Test
  void aNodeThatLeavesHandsBackWhatItCannotFinish() {
    CompletableFuture<String> begun = new CompletableFuture<>();
    there.serve(
        ECHO,
        text -> {
          begun.complete(text);
          return new CompletableFuture<String>().join();
        });
    CompletableFuture<String> answer = Threads.supply(() -> here.call(there.id(), ECHO, "work"));
    begun.join();
    there.leave(Duration.ZERO);
    assertThatThrownBy(() -> Threads.await(answer))
        .isInstanceOf(HandedBack.class)
        .hasMessageContaining("has left");
  }

  @Test
  void aStreamIsReadNoFurtherThanItsCreditsAndArrivesWhole() throws IOException {
    byte[] bytes = new byte[8 << 20];
    new Random(1).nextBytes(bytes);
    ByteArrayInputStream source = new ByteArrayInputStream(bytes);
    AtomicReference<Thread> sender = new AtomicReference<>();
    there.serve(
        Channels.FILE,
        wanted -> {
          sender.set(Thread.currentThread());
          there.streams().send(source, wanted.inbox());
          return true;
        });
    try (InputStream stream =
        here.streams()
            .open(
                there.id(),
                Channels.FILE,
                inbox -> new FileWanted(ImportRef.none(there, ""), "", inbox))
            .orElseThrow()) {
      await().until(() -> sender.get().getState() == Thread.State.TIMED_WAITING);
      assertThat(bytes.length - source.available()).isLessThan(1 << 20);
      assertThat(stream.readAllBytes()).isEqualTo(bytes);
    }
  }

  @Test
  void aStreamThatBreaksOffThrowsAndDoesNotEnd() {
    there.serve(
        Channels.FILE,
        wanted -> {
          there
              .streams()
              .send(
                  new SequenceInputStream(
                      new ByteArrayInputStream(new byte[1 << 20]),
                      new org.apache.commons.io.input.BrokenInputStream()),
                  wanted.inbox());
          return true;
        });
    assertThatThrownBy(
            () ->
                here.streams()
                    .open(
                        there.id(),
                        Channels.FILE,
                        inbox -> new FileWanted(ImportRef.none(there, ""), "", inbox))
                    .orElseThrow()
                    .readAllBytes())
        .isInstanceOf(PassingFault.class);
  }
}
