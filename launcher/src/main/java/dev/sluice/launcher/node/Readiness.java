package dev.sluice.launcher.node;

import dev.sluice.gateway.running.Chores;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Knows what a node waits for, and tells the user whenever that changes. A gateway waits for
 * nobody.
 */
final class Readiness {

  private final Seeds seeds;
  private final boolean gateway;
  private final Consumer<String> messages;
  private final Chores chores = new Chores();
  private volatile @Nullable Bus bus;
  private volatile Instant heard = Instant.now();
  private volatile String told = "";

  Readiness(Seeds seeds, boolean gateway, Consumer<String> messages) {
    this.seeds = seeds;
    this.gateway = gateway;
    this.messages = messages;
  }

  /**
   * A worker learns its cluster's name from the node that it joins, so it goes no further without
   * one.
   */
  void meetSeeds() {
    for (seeds.look(Set.of());
        !gateway && seeds.any() && seeds.members().isEmpty();
        seeds.look(Set.of())) {
      tell(obstacle().orElse(""));
      Threads.pause(Seeds.ROUND);
    }
  }

  void watch(Bus started) {
    bus = started;
    heard = Instant.now();
    chores.every(
        Seeds.ROUND,
        () -> {
          if (gateway) {
            tell(
                seeds.trouble().isEmpty()
                    ? ""
                    : "This gateway has not joined the others, and keeps trying. "
                        + seeds.trouble());
          } else if (hearsGateway()) {
            heard = Instant.now();
            tell("");
          } else if (!seeds.trouble().isEmpty()
              || Instant.now().isAfter(heard.plus(Directory.SILENCE))) {
            tell(obstacle().orElse(""));
          }
        });
  }

  void awaitGateway() {
    while (seeds.any() && !hearsGateway()) {
      Threads.pause(Duration.ofMillis(50));
    }
  }

  /** Why the node can take no work. */
  Optional<String> obstacle() {
    Bus running = bus;
    if (running != null && running.presence().state() != Heartbeat.State.UP) {
      return Optional.of("The node is stopping.");
    }
    if (hearsGateway()) {
      return Optional.empty();
    }
    return Optional.of(
        !seeds.trouble().isEmpty()
            ? "Waiting for a gateway. " + seeds.trouble()
            : running == null
                ? "The node is starting."
                : "Waiting for a gateway: none is heard on the event bus. Check that one runs, that the nodes reach each other's SLUICE_CLUSTER_PORT and SLUICE_BUS_PORT, and that they trust each other's SLUICE_KEYSTORE.");
  }

  private boolean hearsGateway() {
    Bus running = bus;
    return running != null
        && running.directory().nodes().stream()
            .anyMatch(node -> node.roles().contains(Role.GATEWAY));
  }

  private void tell(String news) {
    if (!news.equals(told)) {
      messages.accept(news.isEmpty() ? "The node has joined its cluster." : news);
      told = news;
    }
  }

  void stop() {
    chores.stop();
  }
}
