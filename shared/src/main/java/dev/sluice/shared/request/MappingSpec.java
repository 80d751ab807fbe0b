package dev.sluice.shared.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a column another name, or a constant, and then runs its own rules on it. */
public record MappingSpec(
    @Nullable String sourcePath,
    String targetPath,
    @Nullable String targetValue,
    List<RuleSpec> rules) {}
