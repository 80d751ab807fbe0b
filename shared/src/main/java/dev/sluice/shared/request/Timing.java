package dev.sluice.shared.request;

import org.jspecify.annotations.Nullable;

/**
 * When an import starts to write, and when it is taken back, as its request gave them. Both are
 * instants in ISO 8601.
 */
public record Timing(@Nullable String startAt, @Nullable String undoAt) {}
