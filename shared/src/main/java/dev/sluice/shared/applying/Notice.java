package dev.sluice.shared.applying;

/** For an import's status: why it waits just now, or a warning that stays. */
public record Notice(long importId, boolean lasting, String text) {}
