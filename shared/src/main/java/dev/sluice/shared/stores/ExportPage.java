package dev.sluice.shared.stores;

import java.util.List;

/** Rows in the columns that were asked for, and the last id that they cover: 0 at the end. */
public record ExportPage(List<List<String>> rows, int last) {}
