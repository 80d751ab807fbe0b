package dev.sluice.shared.request;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One rule of a request, with the columns that it works on. */
public record RuleSpec(
    String identifier,
    List<String> applyTo,
    JsonNode parameters,
    int sort,
    @Nullable ConditionSpec condition) {}
