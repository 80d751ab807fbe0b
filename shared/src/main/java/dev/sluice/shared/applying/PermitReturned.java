package dev.sluice.shared.applying;

import dev.sluice.shared.staging.ImportRef;

/** Gives a permit back. A pause holds all calls to the store, as its Retry-After asked. */
public record PermitReturned(ImportRef ref, long permit, boolean wrote, long pauseMillis) {}
