package dev.sluice.exchange.schema;

import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.PassingFault;
import java.util.Optional;
import java.util.function.Supplier;

/** Creates a thing that many rows share, such as a category, exactly once in the cluster. */
public final class Creation {
  private Creation() {}

  /** Looks before each attempt, so that neither another node nor a lost answer doubles it. */
  public static <T> T once(
      StoreSession store, String column, Supplier<Optional<T>> find, Runnable create) {
    return store.exclusively(
        () -> {
          Refusal last = null;
          for (int failures = 0; ; ) {
            Optional<T> found = find.get();
            if (found.isPresent()) {
              return found.get();
            }
            if (last != null && (!last.worthRepeating() || failures >= PassingFault.ATTEMPTS)) {
              throw last.toRowFault(column);
            }
            try {
              create.run();
              last =
                  new Refusal(
                      Refusal.Kind.FINAL,
                      "it answered that it was created, but does not show it under that name. It may hold an emoji or another sign that the store cannot keep.");
            } catch (Refusal refusal) {
              last = refusal;
              failures += refusal.kind() == Refusal.Kind.OUTAGE ? 0 : 1;
            }
          }
        });
  }
}
