package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.gateway.request.ApiError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * The API's description, and a page to browse it in. All of the page's files come from the gateway.
 */
final class DocsResource {
  static final String DESCRIPTION = "/openapi.yaml";

  private static final Map<String, String> TYPES =
      Map.of("swagger-ui-bundle.js", "text/javascript", "swagger-ui.css", "text/css");
  private static final String POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";

  private DocsResource() {}

  static Object description(ApiCall call) {
    return Routes.Download.of("application/yaml; charset=utf-8", resource(DESCRIPTION));
  }

  static Object page(ApiCall call) {
    return new Routes.Download(
        "text/html; charset=utf-8",
        Map.of("Content-Security-Policy", POLICY),
        List.of(resource("/docs/index.html")).iterator());
  }

  static Object file(ApiCall call) {
    String name = call.path("file");
    if (name.equals("start.js")) {
      return Routes.Download.of("text/javascript", resource("/docs/start.js"));
    }
    if (!TYPES.containsKey(name)) {
      throw new ApiError(404, "There is no such file.");
    }
    return Routes.Download.of(
        TYPES.get(name) + "; charset=utf-8", webjar("org.webjars", "swagger-ui", name));
  }

  static String webjar(String group, String artifact, String file) {
    String version =
        StringUtils.substringBetween(
                resource("/META-INF/maven/" + group + "/" + artifact + "/pom.properties") + "\n",
                "version=",
                "\n")
            .strip();
    return resource("/META-INF/resources/webjars/" + artifact + "/" + version + "/" + file);
  }

  static String resource(String path) {
    try {
      return IOUtils.resourceToString(path, UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
