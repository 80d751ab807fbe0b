package dev.sluice.shared.staging;

import java.util.Map;

/** What each value becomes. */
public record LookupTable(Map<String, String> pairs) {}
