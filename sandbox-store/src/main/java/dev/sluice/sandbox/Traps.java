package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Faults that each wait for the next few calls that match. Safe to use from any thread. */
final class Traps<T> {
  private record Trap<T>(String method, String pathPart, AtomicInteger left, T fault) {}

  private final List<Trap<T>> traps = new ArrayList<>();

  synchronized void set(String method, String pathPart, int times, T fault) {
    if (times > 0) {
      traps.add(new Trap<>(method, pathPart, new AtomicInteger(times), fault));
    }
  }

  synchronized Optional<T> spring(String method, String path) {
    Optional<Trap<T>> found =
        traps.stream()
            .filter(
                trap -> trap.method().equalsIgnoreCase(method) && path.contains(trap.pathPart()))
            .findFirst();
    if (found.isPresent() && found.get().left().decrementAndGet() == 0) {
      traps.remove(found.get());
    }
    return found.map(Trap::fault);
  }
}
