package dev.sluice.retrieval.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.retrieval.feeds.Xml;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.web.Downloader;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Calls to one bucket, by the node's own way out.
 *
 * @param base the URL that a key is added to, with a slash at its end
 * @param signer empty for a public bucket
 */
record Bucket(String name, String base, Optional<Signer> signer, Downloader downloader) {
  private static final int TRIES = 3;
  private static final int MOST_BYTES = 16 << 20;
  private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);

  /** A call that the server has answered with an error. */
  static final class Refusal extends IOException {
    final int status;

    Refusal(int status, String message) {
      super(message);
      this.status = status;
    }

    /** Whether it says that the login, the bucket or the region is wrong. */
    boolean lasts() {
      return status >= 300 && status < 500 && !PASSING.contains(status);
    }
  }

  static String escaped(String key) {
    return StoreCall.encode(key).replace("%2F", "/");
  }

  /** A call whose answer is XML. A copy that fails late says so there, under the status 200. */
  Element ask(HttpMethod method, String key, Map<String, String> query, Map<String, String> headers)
      throws IOException {
    Downloader.Answer answer = call(method, key, query, headers, null);
    Element xml =
        xml(answer)
            .orElseThrow(
                () ->
                    new IOException(
                        this + " answered with something that is not S3's XML. Check endpoint."));
    if (xml.getLocalName().equals("Error")) {
      throw refusal(answer, Optional.of(xml));
    }
    return xml;
  }

  /** Throws unless it succeeds. Takes the file to send. */
  Downloader.Answer call(
      HttpMethod method,
      String key,
      Map<String, String> query,
      Map<String, String> headers,
      @Nullable Path file)
      throws IOException {
    String parameters =
        new TreeMap<>(query)
            .entrySet().stream()
                .map(one -> one.getKey() + "=" + StoreCall.encode(one.getValue()))
                .collect(joining("&"));
    URI url = URI.create(base + escaped(key) + (query.isEmpty() ? "" : "?" + parameters));
    String hash = file == null ? Digests.of(new byte[0]) : Digests.of(Files.newInputStream(file));
    for (int tries = 1; ; tries++) {
      Downloader.Answer answer;
      try {
        answer =
            downloader.call(
                method,
                url,
                signer
                    .map(some -> some.sign(method.name(), url, headers, hash, Instant.now()))
                    .orElse(headers),
                file);
      } catch (PassingFault unreached) {
        if (tries == TRIES) {
          throw new IOException(Causes.of(unreached));
        }
        Threads.pause(Threads.backoff(tries));
        continue;
      }
      if (answer.status() / 100 == 2) {
        return answer;
      }
      Refusal refusal = refusal(answer, xml(answer));
      if (answer.status() == 407) {
        throw new ImportFault(Causes.of(downloader.refusal(url, 407)));
      }
      if (tries == TRIES || !PASSING.contains(answer.status())) {
        throw refusal;
      }
      Threads.pause(Threads.backoff(tries));
    }
  }

  private static Optional<Element> xml(Downloader.Answer answer) throws IOException {
    String text;
    try (InputStream body = answer.body()) {
      text = new String(body.readNBytes(MOST_BYTES), UTF_8);
    }
    try {
      return Optional.of(Xml.parse(text));
    } catch (IOException notXml) {
      return Optional.empty();
    }
  }

  /** The rest of an error repeats the call, with its session token. */
  private Refusal refusal(Downloader.Answer answer, Optional<Element> error) {
    String code = error.map(xml -> Xml.text(xml, "Code")).orElse("");
    String region =
        StringUtils.firstNonBlank(
            error.map(xml -> Xml.text(xml, "Region")).orElse(""),
            answer.headers().get("x-amz-bucket-region"));
    String remedy =
        region != null
                && signer
                    .map(some -> !some.region().equals(region))
                    .orElse(answer.status() / 100 == 3)
            ? "Set region to " + region + "."
            : switch (code) {
              case "InvalidAccessKeyId", "SignatureDoesNotMatch" ->
                  "Check accessKeyId and secretAccessKey.";
              case "ExpiredToken", "InvalidToken" -> "Give a new sessionToken, with its keys.";
              case "RequestTimeTooSkewed" -> "Set this machine's clock.";
              case "NoSuchBucket" -> "Check the bucket's name, endpoint and pathStyle.";
              case "AccessDenied" ->
                  signer.isEmpty()
                      ? "Give accessKeyId and secretAccessKey."
                      : "Check the key's rights.";
              default -> "";
            };
    return new Refusal(
        answer.status(),
        StringUtils.normalizeSpace(
            this
                + " answered "
                + StringUtils.defaultIfBlank(code, "HTTP " + answer.status())
                + error
                    .map(xml -> StringUtils.stripEnd(Xml.text(xml, "Message"), ". "))
                    .filter(words -> !words.isEmpty())
                    .map(words -> ": " + StringUtils.abbreviate(words, 300))
                    .orElse("")
                + ". "
                + remedy));
  }

  @Override
  public String toString() {
    return "The bucket " + name;
  }
}
