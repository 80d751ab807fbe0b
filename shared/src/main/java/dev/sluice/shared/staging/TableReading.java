package dev.sluice.shared.staging;

import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.request.TableSpec;

/** Asks a parser for the pairs of a table, once the gateway has found where it lies. */
public record TableReading(ImportRef ref, TableSpec table, SourceSpec source, Format format) {}
