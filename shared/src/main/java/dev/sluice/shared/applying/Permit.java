package dev.sluice.shared.applying;

/** Room under a store's limits. It also tells how the import stands, which spares a question. */
public record Permit(long id, Halt halt) {
  /** Whether the import is to write no more: for now, or for good. */
  public enum Halt {
    NONE,
    PAUSED,
    STOPPED
  }
}
