package dev.sluice.shared.request;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Where an import's bytes come from.
 *
 * @param definition a URL, a path or the like; empty if it is too long to travel
 * @param upload the upload in the ledger that then holds it
 * @param headers sent with an HTTP request
 */
public record SourceSpec(
    String type,
    String definition,
    @Nullable String upload,
    Map<String, String> headers,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) JsonNode extensionAttributes) {
  public SourceSpec {
    extensionAttributes = ExtensionAttributes.of(extensionAttributes);
  }

  public SourceSpec(
      String type, String definition, @Nullable String upload, Map<String, String> headers) {
    this(type, definition, upload, headers, ExtensionAttributes.none());
  }

  /** The same source, with its definition in another form. */
  public SourceSpec definedAs(String otherDefinition, @Nullable String otherUpload) {
    return new SourceSpec(type, otherDefinition, otherUpload, headers, extensionAttributes);
  }

  /** A URL, or else a path in the import folder. */
  public static SourceSpec of(String location) {
    return new SourceSpec(isUrl(location) ? "http" : "local_file", location, null, Map.of());
  }

  public static boolean isUrl(String location) {
    return Strings.CI.startsWithAny(location, "http://", "https://");
  }
}
