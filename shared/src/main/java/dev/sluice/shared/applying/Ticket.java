package dev.sluice.shared.applying;

import dev.sluice.shared.staging.ImportRef;

/**
 * What an exchange node shows to the gateway for each call to the store.
 *
 * @param batch 0 while it only reads the store's schema
 */
public record Ticket(ImportRef ref, long batch, int attempt) {}
