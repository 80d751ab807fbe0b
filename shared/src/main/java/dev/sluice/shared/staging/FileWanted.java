package dev.sluice.shared.staging;

import dev.sluice.shared.bus.ByteStreams;

/** Asks for a file that a node holds. */
public record FileWanted(String name, ByteStreams.Inbox inbox) {}
