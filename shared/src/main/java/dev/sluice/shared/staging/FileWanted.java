package dev.sluice.shared.staging;

import dev.sluice.shared.bus.ByteStreams;

/** Asks for a file that a node holds. */
public record FileWanted(ImportRef ref, String name, ByteStreams.Inbox inbox) {
  /** Starts the fault of a file that no node has. */
  public static final String ABSENT = "There is no file";
}
