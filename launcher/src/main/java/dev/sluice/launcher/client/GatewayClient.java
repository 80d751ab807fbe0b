package dev.sluice.launcher.client;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.Trust;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** The command line's calls to a gateway's API. */
public final class GatewayClient {
  /** Longer than a gateway takes to restart, or to find Postgres again. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final Duration GREETING = Duration.ofSeconds(3);

  /**
   * A gateway that a command has only borrowed has stopped. It comes back at another port, if at
   * all.
   */
  public static final class Gone extends RuntimeException {}

  private final HttpClient http;
  private final String url;
  private final String token;
  private boolean reached;
  private boolean borrowed;

  public GatewayClient(String url, String token, List<Path> authorities) {
    if (!url.matches("(?i)https?://[\\w.\\[\\]:-]+(/[\\w./-]*)?")) {
      throw new CommandFailed(
          "SLUICE_URL must be a gateway's address, such as http://127.0.0.1:8080.");
    }
    if (!StringUtils.isAsciiPrintable(token)) {
      throw new CommandFailed("SLUICE_TOKEN holds signs that a token cannot have.");
    }
    this.url = StringUtils.stripEnd(url, "/");
    this.token = token;
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10));
    if (!Strings.CI.startsWith(url, "https")) {
      client.sslContext(new NoTls()).sslParameters(new javax.net.ssl.SSLParameters());
    } else if (!authorities.isEmpty()) {
      client.sslContext(Trust.context(authorities));
    }
    this.http = client.build();
  }

  /** Stands in for Java's own, whose ciphers and authorities take a fifth of a second to load. */
  private static final class NoTls extends javax.net.ssl.SSLContext {
    NoTls() {
      super(null, null, "none");
    }
  }

  /**
   * Java 17 cannot close a client, and at its exit waits 300 ms for the thread that one leaves
   * behind.
   */
  public static void stopAll() {
    Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches("HttpClient-\\d+-SelectorManager"))
        .forEach(Thread::interrupt);
  }

  /**
   * Returns whether it answers, and takes the token. If it stops later, calls throw {@link Gone}.
   */
  boolean borrow() {
    borrowed = true;
    try {
      return json(send(request("/V1/session").timeout(GREETING).GET(), false))
          .path("read_only")
          .asBoolean();
    } catch (Gone | CommandFailed e) {
      return false;
    }
  }

  public static String importPath(String uuid) {
    return "/V1/import/" + StoreCall.encode(uuid);
  }

  public JsonNode get(String path) {
    return json(send(request(path).GET(), true));
  }

  /** Reads a paged list up to a limit, as one answer. */
  public JsonNode pages(String path, int limit) {
    ObjectNode all = Wire.object();
    ArrayNode items = all.putArray("items");
    do {
      JsonNode page =
          get(
              path
                  + "&pageSize="
                  + (limit - items.size())
                  + "&after="
                  + StoreCall.encode(items.path(items.size() - 1).path("uuid").asText()));
      all.set("total_count", page.path("total_count"));
      if (page.path("items").isEmpty()) {
        break;
      }
      page.path("items").forEach(items::add);
    } while (items.size() < Math.min(limit, all.path("total_count").asInt()));
    return all;
  }

  public JsonNode post(String path, JsonNode body) {
    return json(send(posting(path, body), false));
  }

  private HttpRequest.Builder posting(String path, JsonNode body) {
    return request(path)
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofString(Wire.toJson(body)));
  }

  /** Returns the name that the file has as a local_file. */
  public String upload(Path file) {
    HttpRequest.BodyPublisher bytes =
        HttpRequest.BodyPublishers.ofInputStream(
            () -> {
              try {
                return Files.newInputStream(file);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    return json(send(
            request(
                    "/V1/import/source?singleUse=true&name="
                        + StoreCall.encode(String.valueOf(file.getFileName())))
                .header("Content-Type", "application/octet-stream")
                .POST(bytes),
            false))
        .path("filename")
        .asText();
  }

  public void download(String path, OutputStream out) {
    download(request(path).GET(), out);
  }

  /** The same, from a route that takes its question as a body. */
  public void download(String path, JsonNode question, OutputStream out) {
    download(posting(path, question), out);
  }

  private void download(HttpRequest.Builder request, OutputStream out) {
    try (InputStream body = send(request, true)) {
      body.transferTo(out);
      out.flush();
    } catch (IOException e) {
      throw new CommandFailed(
          "The download broke off before its end: "
              + Causes.of(e)
              + ". The gateway's log may say why.");
    }
  }

  public void download(String path, Path file) {
    download(request(path).GET(), file);
  }

  public void download(String path, JsonNode question, Path file) {
    download(posting(path, question), file);
  }

  /** The file appears only once it is whole. */
  private void download(HttpRequest.Builder request, Path file) {
    Path part = file.resolveSibling(file.getFileName() + ".part");
    try {
      try (OutputStream out = Files.newOutputStream(part)) {
        download(request, out);
      }
      Files.move(part, file, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw new CommandFailed(
          file + " could not be written: " + e.getClass().getSimpleName() + ".");
    } finally {
      FileUtils.deleteQuietly(part.toFile());
    }
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url + path))
        .header("Authorization", "Bearer " + token);
  }

  /** A gateway that has answered before gets time to come back. */
  private InputStream send(HttpRequest.Builder request, boolean repeatable) {
    Instant end = Instant.now().plus(reached && repeatable ? PATIENCE : Duration.ZERO);
    while (true) {
      String problem;
      try {
        HttpResponse<InputStream> response =
            http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        reached = true;
        if (response.statusCode() == 200) {
          return response.body();
        }
        problem = refusal(response);
        if (response.statusCode() != 503) {
          throw new CommandFailed(problem);
        }
      } catch (SSLHandshakeException e) {
        throw new CommandFailed(
            "The certificate of the gateway at "
                + url
                + " is not trusted: "
                + Causes.of(e)
                + ". If a private authority signed it, name that authority's PEM file in SLUICE_TRUSTED_CERTIFICATES.");
      } catch (IOException e) {
        if (borrowed) {
          throw new Gone();
        }
        problem =
            "No gateway answers at "
                + url
                + ". Start one with \"sluice serve\", or check SLUICE_URL.";
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CommandFailed("Interrupted.");
      }
      if (!Instant.now().isBefore(end)) {
        throw new CommandFailed(problem);
      }
      Threads.pause(Duration.ofSeconds(1));
    }
  }

  private String refusal(HttpResponse<InputStream> response) {
    if (response.statusCode() == 401) {
      return "The gateway at " + url + " refused the token. Set SLUICE_TOKEN.";
    }
    JsonNode error = json(response.body());
    return Stream.concat(
            Stream.of(error.path("message").asText("HTTP " + response.statusCode())),
            error
                .path("errors")
                .valueStream()
                .map(
                    fault -> {
                      String message = fault.path("message").asText();
                      for (Map.Entry<String, JsonNode> parameter :
                          fault.path("parameters").properties()) {
                        message =
                            message.replace(
                                "%" + parameter.getKey(), parameter.getValue().asText());
                      }
                      return "  " + message;
                    }))
        .collect(joining(System.lineSeparator()));
  }

  private JsonNode json(InputStream body) {
    try (body) {
      return Wire.JSON.readTree(body);
    } catch (IOException e) {
      throw new CommandFailed(
          "What answers at " + url + " is not a Sluice gateway. Check SLUICE_URL.");
    }
  }
}
