package dev.sluice.shared.request;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * What stands between an import's rows and the store.
 *
 * @param undoes the id of the import that it takes back
 * @param scope null for a whole undo that a user asked for
 */
public record Oversight(
    Mode mode,
    Guards guards,
    @Nullable Long undoes,
    @Nullable UndoScope scope,
    @Nullable Timing timing) {
  public static final Oversight NONE = new Oversight(Mode.APPLY, Guards.NONE, null);

  public Oversight(Mode mode, Guards guards, @Nullable Long undoes) {
    this(mode, guards, undoes, null, null);
  }

  /** Whether the import writes at once, never, or when a user says so. */
  public enum Mode {
    APPLY,
    PREVIEW,
    APPROVAL
  }

  /** Whether every change is worked out before the first is made. */
  public boolean foresees() {
    return mode != Mode.APPLY || !guards.equals(Guards.NONE) || startsLater();
  }

  public boolean startsLater() {
    return timing != null && timing.startAt() != null;
  }

  public UndoScope scoped() {
    return requireNonNullElse(scope, UndoScope.WHOLE);
  }

  public Oversight with(Guards other) {
    return new Oversight(mode, other, undoes, scope, timing);
  }

  public Oversight with(Timing other) {
    return new Oversight(mode, guards, undoes, scope, other);
  }
}
