package dev.sluice.launcher.client;

/** A command cannot go on. The message is all that the user needs. */
public final class CommandFailed extends RuntimeException {
  /** The exit status of a command that could not do its work at all. */
  public static final int EXIT_STATUS = 2;

  public CommandFailed(String message) {
    super(message);
  }
}
