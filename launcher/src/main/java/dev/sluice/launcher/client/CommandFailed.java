package dev.sluice.launcher.client;

/** A command cannot go on. The message is all that the user needs. */
public final class CommandFailed extends RuntimeException {
  public CommandFailed(String message) {
    super(message);
  }
}
