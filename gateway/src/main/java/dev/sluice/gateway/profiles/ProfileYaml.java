package dev.sluice.gateway.profiles;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Secrets;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;

/** Writes a profile as a request file, or as a feed of sluice.yml. */
public final class ProfileYaml {
  private static final YAMLMapper YAML =
      YAMLMapper.builder()
          .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER, YAMLGenerator.Feature.SPLIT_LINES)
          .enable(YAMLGenerator.Feature.INDENT_ARRAYS_WITH_INDICATOR)
          .build();

  private ProfileYaml() {}

  /** Each secret becomes a reference to an environment variable. */
  public static String of(String name, ObjectNode settings) {
    ObjectNode all = settings.deepCopy();
    try {
      if (all.get("source") instanceof ObjectNode source) {
        refer(source, name);
        return YAML.writeValueAsString(
            Wire.object().set("feeds", Wire.object().set(name, Spelling.ofFile(all))));
      }
      return YAML.writeValueAsString(Spelling.ofFile(all));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void refer(ObjectNode section, String prefix) {
    for (Map.Entry<String, JsonNode> entry : section.deepCopy().properties()) {
      if (section.get(entry.getKey()) instanceof ObjectNode inner) {
        refer(inner, prefix);
      } else if (entry.getValue().asText().contains(Secrets.HIDDEN)) {
        section.put(
            entry.getKey(),
            "${"
                + (prefix + "_" + entry.getKey()).replaceAll("\\W", "_").toUpperCase(Locale.ROOT)
                + "}");
      }
    }
  }
}
