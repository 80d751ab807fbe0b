package dev.sluice.launcher.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** A JSON API, as a test calls it. */
public record Http(String base, String token) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public record Answer(int status, String text, java.net.http.HttpHeaders headers) {
    public JsonNode json() {
      return Wire.fromJson(text, JsonNode.class);
    }

    public JsonNode ok() {
      assertThat(status).as(text).isBetween(200, 202);
      return json();
    }
  }

  /** JSON written with single quotes. */
  public static ObjectNode json(String text) {
    return Wire.fromJson(text.replace('\'', '"'), ObjectNode.class);
  }

  public Answer get(String path) {
    return send("GET", path, null);
  }

  public Answer post(String path, Object body) {
    return send("POST", path, body);
  }

  public Answer send(String method, String path, Object body, String... headers) {
    HttpRequest.BodyPublisher bytes =
        body == null
            ? HttpRequest.BodyPublishers.noBody()
            : body instanceof byte[] raw
                ? HttpRequest.BodyPublishers.ofByteArray(raw)
                : body instanceof InputStream stream
                    ? HttpRequest.BodyPublishers.ofInputStream(() -> stream)
                    : HttpRequest.BodyPublishers.ofString(body.toString());
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path.replace("[", "%5B").replace("]", "%5D")))
            .method(method, bytes)
            .timeout(Duration.ofMinutes(3))
            .header(
                "Content-Type",
                body instanceof byte[] || body instanceof InputStream
                    ? "application/octet-stream"
                    : "application/json");
    if (!token.isEmpty()) {
      request.header("Authorization", "Bearer " + token);
    }
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    try {
      HttpResponse<String> response =
          CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Answer(response.statusCode(), response.body(), response.headers());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
