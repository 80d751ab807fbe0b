package dev.sluice.shared.request;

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
    String type, String definition, @Nullable String upload, Map<String, String> headers) {
  /** A URL, or else a path in the import folder. */
  public static SourceSpec of(String location) {
    return new SourceSpec(isUrl(location) ? "http" : "local_file", location, null, Map.of());
  }

  public static boolean isUrl(String location) {
    return Strings.CI.startsWithAny(location, "http://", "https://");
  }
}
