package dev.sluice.shared.request;

import org.jspecify.annotations.Nullable;

/**
 * What stands between an import's rows and the store.
 *
 * @param undoes the id of the import that it takes back
 */
public record Oversight(Mode mode, Guards guards, @Nullable Long undoes) {
  public static final Oversight NONE = new Oversight(Mode.APPLY, Guards.NONE, null);

  /** Whether the import writes at once, never, or when a user says so. */
  public enum Mode {
    APPLY,
    PREVIEW,
    APPROVAL
  }

  /** Whether every change is worked out before the first is made. */
  public boolean foresees() {
    return mode != Mode.APPLY || !guards.equals(Guards.NONE);
  }

  public Oversight with(Guards other) {
    return new Oversight(mode, other, undoes);
  }
}
