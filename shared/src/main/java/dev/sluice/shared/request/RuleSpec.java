package dev.sluice.shared.request;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One rule of a request, with the columns that it works on. */
public record RuleSpec(
    String identifier,
    List<String> applyTo,
    JsonNode parameters,
    int sort,
    @Nullable ConditionSpec condition,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) JsonNode extensionAttributes) {
  public RuleSpec {
    extensionAttributes = ExtensionAttributes.of(extensionAttributes);
  }

  public RuleSpec(
      String identifier,
      List<String> applyTo,
      JsonNode parameters,
      int sort,
      @Nullable ConditionSpec condition) {
    this(identifier, applyTo, parameters, sort, condition, ExtensionAttributes.none());
  }

  public RuleSpec sortedAt(int other) {
    return new RuleSpec(identifier, applyTo, parameters, other, condition, extensionAttributes);
  }
}
