package dev.sluice.gateway.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import java.util.List;
import java.util.Locale;

/**
 * Writes a stored request's set-up as a client would send it, so that it can go with another file.
 */
public final class RequestWriter {
  private RequestWriter() {}

  /**
   * It leaves out what belongs to that one run: the source, its mode, its times and its callback.
   */
  public static ObjectNode setup(ImportRequest request) {
    ObjectNode setup = Wire.object();
    setup.set("format", Wire.JSON.<ObjectNode>valueToTree(request.format()).without("dataFormat"));
    setup.set("convertingRules", rules(request.rules()));
    ObjectNode options = options(request.options());
    if (!request.mapping().isEmpty()) {
      options
          .putArray("mapping")
          .addAll(request.mapping().stream().map(RequestWriter::entry).toList());
    }
    return setup.set("import", options);
  }

  private static ObjectNode options(ImportOptions options) {
    ObjectNode json =
        Wire.object()
            .put("importType", options.type())
            .put("importBehaviour", lower(options.behaviour()))
            .put("store", options.store())
            .put("validationStrategy", options.stopOnError() ? "stop-on-error" : null)
            .put("allowedErrorCount", options.allowedErrorCount())
            .put("imagesFileDir", options.imagesFileDir())
            .put("imageArchive", options.imageArchive())
            .put("createMissingOptions", options.createMissingOptions())
            .put("createMissingGroups", options.createMissingGroups())
            .put(
                "channel",
                options.channel() == ImportOptions.Way.AUTO ? null : lower(options.channel()))
            .put("priority", options.priority() == 0 ? null : Integer.valueOf(options.priority()))
            .put("zeroSpecialPrice", Boolean.TRUE.equals(options.freeAtZero()) ? "free" : null);
    json.setAll(Wire.JSON.<ObjectNode>valueToTree(options.supplied()));
    json.set("extensionAttributes", options.extensionAttributes());
    json.set("createOptions", Wire.JSON.valueToTree(options.createOptions()));
    json.set(
        "guards", Wire.JSON.<ObjectNode>valueToTree(options.overseen().guards()).without("outOf"));
    return withoutDefaults(json);
  }

  private static JsonNode entry(MappingSpec entry) {
    ObjectNode json = Wire.object().put("sourcePath", entry.sourcePath());
    if (!entry.otherPaths().isEmpty()) {
      json.set("sourcePath", Wire.JSON.valueToTree(entry.sources()));
    }
    return withoutDefaults(
        json.put("targetPath", entry.targetPath())
            .put("targetValue", entry.targetValue())
            .put("namePath", entry.namePath())
            .put("optional", entry.optional())
            .set("processingRules", rules(entry.rules())));
  }

  private static ArrayNode rules(List<RuleSpec> rules) {
    ArrayNode all = Wire.array();
    for (RuleSpec rule : rules) {
      ObjectNode json = Wire.JSON.valueToTree(rule);
      if (rule.condition() != null) {
        json.putObject("condition")
            .put("column", rule.condition().column())
            .put("operator", lower(rule.condition().operator()))
            .set("value", Wire.JSON.valueToTree(rule.condition().values()));
      }
      all.add(withoutDefaults(rule.sort() == 0 ? json.without("sort") : json));
    }
    return all;
  }

  private static ObjectNode withoutDefaults(ObjectNode json) {
    return json.removeIf(
        value ->
            value.isNull()
                || (value.isContainerNode() && value.isEmpty())
                || (value.isBoolean() && !value.asBoolean()));
  }

  private static String lower(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
