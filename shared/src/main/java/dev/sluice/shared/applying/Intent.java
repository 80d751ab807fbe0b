package dev.sluice.shared.applying;

import java.util.Map;

/**
 * What an attempt is about to write, by row. If the attempt dies, the next one finds these values
 * already in the store, and the rows still count as completed.
 *
 * @param queued whether operations are about to enter the store's queue
 */
public record Intent(Ticket ticket, Map<Integer, String> changes, boolean queued) {}
