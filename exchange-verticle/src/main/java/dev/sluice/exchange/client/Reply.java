package dev.sluice.exchange.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.web.RetryAfter;
import io.netty.channel.ConnectTimeoutException;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.client.HttpResponse;
import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * What came back from the store, or from a host in front of it.
 *
 * @param status 0 if no answer came
 * @param body missing if it is not JSON
 * @param challenge the header WWW-Authenticate, or empty
 * @param sent false only if the call surely never reached the store
 */
record Reply(
    int status,
    JsonNode body,
    String problem,
    boolean sent,
    Duration retryAfter,
    String challenge) {
  private static final Pattern PLACEHOLDER = Pattern.compile("%(\\w+)");
  private static final Pattern TITLE = Pattern.compile("(?is)<title>([^<]{1,100})</title>");

  static Reply of(HttpResponse<Buffer> response) {
    byte[] bytes = response.body() == null ? new byte[0] : response.body().getBytes();
    JsonNode body;
    try {
      body = Wire.JSON.readTree(bytes);
    } catch (IOException notJson) {
      body = MissingNode.getInstance();
    }
    String problem = "";
    if (body.has("message") && response.statusCode() >= 300) {
      problem = message(body);
    } else if (body.isMissingNode() || response.statusCode() >= 300) {
      Matcher title = TITLE.matcher(new String(bytes, 0, Math.min(bytes.length, 4096), UTF_8));
      String location = response.getHeader("Location");
      problem =
          "HTTP "
              + response.statusCode()
              + (location != null
                  ? ", a redirect to " + StringUtils.substringBefore(location, "/rest/")
                  : title.find()
                      ? ", a page titled \"" + title.group(1).strip() + "\""
                      : ", with no answer of Magento's")
              + ".";
    }
    return new Reply(
        response.statusCode(),
        body,
        problem,
        true,
        RetryAfter.of(response.getHeader("Retry-After")),
        requireNonNullElse(response.getHeader("WWW-Authenticate"), ""));
  }

  static Reply of(Throwable failure) {

    boolean unsent =
        Stream.of(
                ConnectException.class,
                ConnectTimeoutException.class,
                UnknownHostException.class,
                NoRouteToHostException.class,
                SSLHandshakeException.class)
            .anyMatch(kind -> ExceptionUtils.indexOfType(failure, kind) >= 0);
    return new Reply(
        0, MissingNode.getInstance(), Causes.of(failure) + ".", !unsent, Duration.ZERO, "");
  }

  boolean ok() {
    return status / 100 == 2 && !body.isMissingNode();
  }

  /** The store turned the call away unread, so it is safe to send again. */
  boolean turnedAway() {
    return !sent || status == 429;
  }

  /** Magento's own word, as against that of a proxy or of a broken connection. */
  boolean fromMagento() {
    return body.has("message");
  }

  /** Magento sends a message with placeholders, and their values by name or by place. */
  static String message(JsonNode error) {
    JsonNode parameters = error.path("parameters");
    Map<String, Integer> places = new HashMap<>();
    String text =
        PLACEHOLDER
            .matcher(error.path("message").asText())
            .replaceAll(
                match -> {
                  String name = match.group(1);
                  int place =
                      StringUtils.isNumeric(name)
                          ? Integer.parseInt(StringUtils.left(name, 4)) - 1
                          : places.computeIfAbsent(name, first -> places.size());
                  return Matcher.quoteReplacement(
                      (parameters.isArray() ? parameters.path(place) : parameters.path(name))
                          .asText(match.group()));
                });
    return Stream.concat(
            Stream.of(text),
            error
                .path("errors")
                .valueStream()
                .map(Reply::message)
                .filter(detail -> !text.contains(detail)))
        .collect(joining(" "));
  }
}
