package dev.sluice.retrieval.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.text.Digests;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One call to an API.
 *
 * @param body null for a GET
 * @param headers those that say what the body is
 */
record Call(URI url, @Nullable String body, Map<String, String> headers) {
  Call to(URI other) {
    return new Call(other, body, headers);
  }

  String digest() {
    return Digests.of((url + "\n" + body).getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return Urls.show(url);
  }
}
