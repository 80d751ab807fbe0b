package dev.sluice.shared.staging;

import java.util.List;
import java.util.Map;

/** A source's first rows, and what was found of its format. */
public record Sampled(
    Map<String, String> format, List<String> header, List<SourceRow> rows, List<String> warnings) {}
