package dev.sluice.shared.staging;

import dev.sluice.shared.request.TableSpec;

/** Asks the gateway for a table of the rule lookup. */
public record TableWanted(ImportRef ref, TableSpec table) {}
