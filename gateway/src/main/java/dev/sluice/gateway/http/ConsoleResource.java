package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.text.Digests;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** The web console's files. */
final class ConsoleResource {
  private static final Map<String, String> PREACT =
      Map.of("preact.js", "dist/preact.module.js", "hooks.js", "hooks/dist/hooks.module.js");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private final String page = DocsResource.resource("/console/index.html");

  /** The import map is the one inline script, and is allowed by its hash. */
  Object page(ApiCall call) {
    String map =
        Base64.getEncoder()
            .encodeToString(
                Digests.sha256()
                    .digest(
                        StringUtils.substringBetween(
                                page, "<script type=\"importmap\">", "</script>")
                            .getBytes(UTF_8)));
    String policy =
        "default-src 'none'; script-src 'self' 'sha256-"
            + map
            + "'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";
    return new Routes.Download(
        "text/html; charset=utf-8",
        Map.of(
            "Content-Security-Policy",
            policy,
            "Referrer-Policy",
            "no-referrer",
            "Cache-Control",
            "no-cache"),
        List.of(page).iterator());
  }

  Object file(ApiCall call) {
    String name = call.path("file");
    String type = TYPES.get(StringUtils.substringAfterLast(name, "."));
    if (type == null
        || !name.matches("[\\w-]+\\.\\w+")
        || (!PREACT.containsKey(name)
            && ConsoleResource.class.getResource("/console/" + name) == null)) {
      throw new ApiError(404, "There is no such file.");
    }
    return new Routes.Download(
        type + "; charset=utf-8",
        Map.of("Cache-Control", "no-cache"),
        List.of(
                PREACT.containsKey(name)
                    ? DocsResource.webjar("org.webjars.npm", "preact", PREACT.get(name))
                    : DocsResource.resource("/console/" + name))
            .iterator());
  }
}
