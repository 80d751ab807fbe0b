package dev.sluice.shared.fault;

/** Turns exceptions into words for a user. */
public final class Causes {
  private Causes() {}

  /** The innermost message, which is the one that names what happened. */
  public static String of(Throwable failure) {
    String message = failure.getClass().getSimpleName();
    for (Throwable t = failure; t != null; t = t.getCause()) {
      if (t.getMessage() != null && !t.getMessage().isBlank()) {
        message = t.getMessage();
      }
    }
    return message;
  }
}
