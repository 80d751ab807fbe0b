package dev.sluice.gateway.http;

import dev.sluice.shared.bus.BlockingBody;
import java.io.ByteArrayInputStream;
import com.fasterxml.jackson.databind.DeserializationFeature;
import java.nio.file.Files;
import java.util.function.Function;
import java.io.IOException;
import java.io.InputStream;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.sluice.gateway.request.Keys;
import java.util.List;
import dev.sluice.shared.settings.NodeContext;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.Semaphore;
import java.io.SequenceInputStream;
import java.util.UUID;
import dev.sluice.shared.bus.Wire;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.apache.commons.io.input.BoundedInputStream;

/** A request, as an operation sees it. */
final class ApiCall {
  private static final int SMALL_BODY = 256 * 1024;
  /** Parsing takes several times a body's size, so large ones wait on disk for their turn. */
  private static final Semaphore LARGE_BODIES = new Semaphore(1, true);

  private final RoutingContext context;
  private final Tokens.Caller caller;
  private final NodeContext node;
  private final BlockingBody body;

  /** Call on the event loop. */
  ApiCall(RoutingContext context, Tokens.Caller caller, NodeContext node) {
    this.context = context;
    this.caller = caller;
    this.node = node;
    this.body = new BlockingBody(context.request(), context.request().getHeader("Content-Length"));
  }

  Tokens.Caller caller() { return caller; }

  String path(String name) { return requireNonNull(context.pathParam(name)).replace('\0', ' '); }

  String header(String name) { return requireNonNullElse(context.request().getHeader(name), ""); }

  boolean closed() { return context.response().closed(); }

  /** The query's parameters, read like the keys of a body. */
  Keys query() {
    ObjectNode parameters = Wire.object();
    context.queryParams().forEach(parameter -> parameters.put(parameter.getKey(), parameter.getValue()));
    return new Keys(parameters);
  }

  InputStream body() { return body; }

  /** Reads the body as a JSON object, and holds it only while the work runs. */
  <T> T withJson(Function<Keys, T> work) throws IOException {
    long most = Math.min(node.settings().http().maxRequestBytes(), Runtime.getRuntime().maxMemory() / 6);
    byte[] start = body.readNBytes(SMALL_BODY);
    if (start.length < SMALL_BODY) { return work.apply(parse(new ByteArrayInputStream(start))); }
    Path file = node.scratchDir().resolve(UUID.randomUUID() + ".request");
    try {
      if (Files.copy(BoundedInputStream.builder().setInputStream(new SequenceInputStream(new ByteArrayInputStream(start), body)).setMaxCount(most + 1).get(), file) > most) {
        throw new ApiError(413, "The request is larger than the limit of " + (most >> 20) + " MiB. Send the file itself to POST /V1/import/source, and name it as a local_file.");
      }
      LARGE_BODIES.acquireUninterruptibly();
      try (InputStream spooled = Files.newInputStream(file)) { return work.apply(parse(spooled)); } finally { LARGE_BODIES.release(); }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** A client may not read its answer before it has sent all of the request. */
  void discardBody() {
    if (!context.request().isEnded()) { context.vertx().runOnContext(now -> context.request().handler(null).resume()); }
  }

  private static Keys parse(InputStream bytes) throws IOException {
    JsonNode json;
    try {
      json = Wire.JSON.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(bytes);
    } catch (JsonProcessingException e) {
      throw ApiError.invalid(List.of(ApiError.fault("body", "is not valid JSON: " + e.getOriginalMessage().replaceAll(" \\(start marker.*", ""))));
    }
    if (!json.isObject()) { throw ApiError.invalid(List.of(ApiError.fault("body", "must be a JSON object."))); }
    return new Keys(json);
  }
}
