package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.Owner;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.BlockingBody;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.LimitedToken;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** A request, as an operation sees it. */
final class ApiCall {
  private static final int SMALL_BODY = 256 * 1024;

  /** Parsing takes several times a body's size, so large ones wait on disk for their turn. */
  private static final Semaphore LARGE_BODIES = new Semaphore(1, true);

  private final RoutingContext context;
  private final Caller caller;
  private final NodeContext node;
  private final CompletableFuture<InputStream> body = new CompletableFuture<>();
  private volatile @Nullable String fileName;

  /** Call on the event loop. */
  ApiCall(RoutingContext context, Caller caller, NodeContext node) {
    this.context = context;
    this.caller = caller;
    this.node = node;
    HttpServerRequest request = context.request();
    if (!Strings.CI.startsWith(request.getHeader("Content-Type"), "multipart/form-data")
        || !request.method().equals(HttpMethod.POST)) {
      body.complete(
          new BufferedInputStream(new BlockingBody(request, request.getHeader("Content-Length"))));
      return;
    }
    request
        .setExpectMultipart(true)
        .uploadHandler(
            file -> {
              if (!body.isDone()) {
                fileName = file.filename();
                body.complete(new BufferedInputStream(new BlockingBody(file, null)));
              }
            })
        .exceptionHandler(broken -> noFile())
        .endHandler(end -> noFile())
        .resume();
  }

  private void noFile() {
    body.completeExceptionally(
        ApiError.invalid(List.of(ApiError.fault("body", "is a form with no file in it."))));
  }

  Caller caller() {
    return caller;
  }

  /** Null if the caller may use all stores. */
  @Nullable LimitedToken limits() {
    return caller.stores().isEmpty() ? null : new LimitedToken(caller.ownerName(), caller.stores());
  }

  /** Of what the caller uploads. */
  Owner owner() {
    return Owner.ofToken(caller.ownerName());
  }

  String path(String name) {
    return requireNonNull(context.pathParam(name)).replace('\0', ' ');
  }

  /** Empty if there is none. */
  String header(String name) {
    return requireNonNullElse(context.request().getHeader(name), "");
  }

  void requireStore(String store) {
    if (!caller.reaches(store)) {
      throw new ApiError(403, caller.described() + " may not use the store \"" + store + "\".");
    }
  }

  boolean isAdmin() {
    return caller.role() == Caller.Role.ADMIN;
  }

  /** Takes what the caller wants to do, such as "set up stores". */
  void requireAdmin(String what) {
    if (!isAdmin()) {
      throw new ApiError(403, "Only an admin may " + what + ".");
    }
  }

  /** The client's own, also behind a proxy. */
  String address(ClientAddresses clients) {
    return clients.of(context.request().remoteAddress(), context.request().headers());
  }

  /** Whether a PUT must not replace what has its name. */
  boolean onlyNew() {
    Keys query = query();
    boolean onlyNew = query.flag("new");
    query.finish();
    return onlyNew;
  }

  boolean closed() {
    return context.response().closed();
  }

  /** Looks again and again, until what it sees will do, the time is up or the client has gone. */
  <T> T await(int seconds, Supplier<T> look, Predicate<T> until) {
    Instant end = Instant.now().plusSeconds(seconds);
    for (long pause = 20; ; pause = Math.min(200, pause + 10)) {
      T seen = look.get();
      if (until.test(seen) || !Instant.now().isBefore(end) || closed()) {
        return seen;
      }
      Threads.pause(Duration.ofMillis(pause));
    }
  }

  /** The query's parameters, read like the keys of a body. */
  Keys query() {
    return new Keys(Wire.JSON.valueToTree(parameters()));
  }

  /** The body, or the first file of a form. */
  InputStream body() {
    return Threads.await(body);
  }

  /** What a form calls its file, with no folders. Known once the body is. */
  Optional<String> fileName() {
    return Optional.ofNullable(fileName)
        .map(path -> path.replaceFirst(".*[/\\\\]", ""))
        .filter(name -> !name.isBlank());
  }

  /** Reading past the limit for uploads is a 413. */
  InputStream limited(InputStream upload) throws IOException {
    long most = node.settings().http().maxUploadBytes();
    return BoundedInputStream.builder()
        .setInputStream(upload)
        .setMaxCount(most + 1)
        .setOnMaxCount(
            (limit, count) -> {
              throw new ApiError(
                  413,
                  "The upload is larger than the limit of "
                      + (most >> 20)
                      + " MiB, which http.maxUploadMegabytes sets.");
            })
        .get();
  }

  /** The first bytes of the body, which stay unread. */
  String peek() throws IOException {
    body().mark(1024);
    byte[] start = body().readNBytes(1024);
    body().reset();
    return new String(start, UTF_8);
  }

  Map<String, String> parameters() {
    return context.queryParams().entries().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, last) -> last));
  }

  /** Reads the body as a JSON object, and holds it only while the work runs. */
  <T> T withJson(Function<Keys, T> work) throws IOException {
    long most =
        Math.min(node.settings().http().maxRequestBytes(), Runtime.getRuntime().maxMemory() / 6);
    byte[] start = body().readNBytes(SMALL_BODY);
    if (start.length < SMALL_BODY) {
      return work.apply(new Keys(parse(new ByteArrayInputStream(start))));
    }
    Path file = node.scratchDir().resolve(UUID.randomUUID() + ".request");
    try {
      if (Files.copy(
              BoundedInputStream.builder()
                  .setInputStream(new SequenceInputStream(new ByteArrayInputStream(start), body()))
                  .setMaxCount(most + 1)
                  .get(),
              file)
          > most) {
        throw new ApiError(
            413,
            "The request is larger than the limit of "
                + (most >> 20)
                + " MiB, which http.maxRequestMegabytes and the heap set. Send the file itself to POST /V1/import/source, and name it as a local_file.");
      }
      LARGE_BODIES.acquireUninterruptibly();
      try (InputStream spooled = Files.newInputStream(file)) {
        return work.apply(new Keys(parse(spooled)));
      } finally {
        LARGE_BODIES.release();
      }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** The same, where no body counts as an empty object. */
  <T> T withOptionalJson(Function<Keys, T> work) throws IOException {
    return peek().isBlank() ? work.apply(new Keys(Wire.object())) : withJson(work);
  }

  /** A body that holds secrets. It never goes to the disk, and no answer quotes it. */
  JsonNode smallJson() throws IOException {
    byte[] bytes = body().readNBytes(SMALL_BODY);
    if (bytes.length == SMALL_BODY) {
      throw new ApiError(413, "This request must be smaller than " + (SMALL_BODY >> 10) + " KiB.");
    }
    try {
      return parse(new ByteArrayInputStream(bytes));
    } catch (ApiError quoting) {
      throw ApiError.invalid(List.of(ApiError.fault("body", "must be a valid JSON object.")));
    }
  }

  /** A client may not read its answer before it has sent all of the request. */
  void discardBody() {
    if (!context.request().isEnded()) {
      context.vertx().runOnContext(now -> context.request().handler(null).resume());
    }
  }

  private static JsonNode parse(InputStream bytes) throws IOException {
    JsonNode json;
    try {
      json =
          Wire.JSON.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(bytes);
    } catch (JsonProcessingException e) {
      throw ApiError.invalid(
          List.of(
              ApiError.fault(
                  "body",
                  "is not valid JSON: "
                      + e.getOriginalMessage().replaceAll(" \\(start marker.*", ""))));
    }
    if (!json.isObject()) {
      throw ApiError.invalid(List.of(ApiError.fault("body", "must be a JSON object.")));
    }
    return json;
  }
}
