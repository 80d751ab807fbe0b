package dev.sluice.shared.fault;

/** A fault that may be gone at the next attempt, such as a download that broke off. */
public final class PassingFault extends RuntimeException {
  /** How often a piece of work is tried before its fault counts as final. */
  public static final int ATTEMPTS = 3;

  public PassingFault(String message) {
    super(message);
  }
}
