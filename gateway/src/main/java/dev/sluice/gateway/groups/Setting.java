package dev.sluice.gateway.groups;

import java.util.function.Predicate;

/**
 * What is known of a group besides its rows.
 *
 * @param whole false if it may have other rows, which could not be read
 * @param taken whether another product of the file has its SKU
 * @param known tells the units that Sluice has seen as configurables in the store
 */
public record Setting(boolean whole, boolean taken, Predicate<String> known) {}
