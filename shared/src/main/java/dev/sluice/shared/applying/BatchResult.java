package dev.sluice.shared.applying;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The outcomes of a batch, and the new marks of each unit whose marks changed. */
public record BatchResult(
    List<Outcome> outcomes,
    Map<String, Map<String, String>> marks,
    Set<String> warnings,
    Set<String> ways) {}
