package dev.sluice.shared.settings;

/** A mistake in how a node is set up. The message says how to mend it, and needs no stack trace. */
public final class BadSettings extends RuntimeException {
  public BadSettings(String message) {
    super(message);
  }
}
