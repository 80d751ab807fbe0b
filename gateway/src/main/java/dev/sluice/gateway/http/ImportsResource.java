package dev.sluice.gateway.http;

import java.io.ByteArrayInputStream;
import dev.sluice.shared.text.Digests;
import java.time.Duration;
import java.io.IOException;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Imports;
import java.time.Instant;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.ledger.Ledger;
import java.util.List;
import java.util.Map;
import dev.sluice.shared.settings.NodeContext;
import java.util.Optional;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.bus.Threads;
import java.util.UUID;
import java.io.UncheckedIOException;
import dev.sluice.shared.bus.Wire;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Starts imports, and tells how they stand. */
final class ImportsResource {
  /** A longer definition goes to the ledger's uploads, and is streamed from there. */
  private static final int LONGEST_DEFINITION = 8 * 1024;
  private static final int LONGEST_UUID = 255;

  private final NodeContext node;
  private final Ledger ledger;
  private final Scheduler scheduler;
  private final RequestReader requests;

  ImportsResource(NodeContext node, Ledger ledger, Scheduler scheduler) {
    this.node = node;
    this.ledger = ledger;
    this.scheduler = scheduler;
    this.requests = new RequestReader(node);
  }

  Object start(ApiCall call) throws IOException {
    Optional<Integer> wait = waitSeconds(call);
    String uuid = call.withJson(body -> {
      Keys options = body.object("import");
      String name = options.text("uuid").orElseGet(() -> UUID.randomUUID().toString());
      if (name.length() > LONGEST_UUID) { options.fault("uuid", "cannot be longer than " + LONGEST_UUID + " characters."); }
      ImportRequest request = requests.read(body, options);
      body.finish();
      create(name, request, call.caller(), body.warnings());
      return name;
    });
    return wait.isPresent() ? await(call, uuid, wait.get()) : Map.of("uuid", uuid);
  }

  Object status(ApiCall call) { return await(call, call.path("uuid"), waitSeconds(call).orElse(0)); }

  private void create(String uuid, ImportRequest request, Tokens.Caller caller, List<String> warnings) {
    SourceSpec source = request.source();
    byte[] definition = source.definition().getBytes(UTF_8);
    String hash = Digests.of(Wire.toJson(request.withSource(new SourceSpec(source.type(), Digests.of(definition), null, source.headers()))).getBytes(UTF_8));
    String known = ledger.imports().requestHash(uuid).orElseGet(() -> ledger.imports().create(
        new Imports.NewImport(uuid, definition.length > LONGEST_DEFINITION ? request.withSource(uploaded(source, definition)) : request, hash, caller.name(), warnings), node.bus().id(), node.bus().presence().disk()));
    if (!known.equals(hash)) { throw new ApiError(409, "The uuid \"" + uuid + "\" belongs to an import with another request. Choose a new uuid, or leave it out."); }
    scheduler.nudge();
  }

  private SourceSpec uploaded(SourceSpec source, byte[] definition) {
    try {
      return new SourceSpec(source.type(), "", ledger.uploads().store(new ByteArrayInputStream(definition), "definition").filename(), source.headers());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Integer> waitSeconds(ApiCall call) {
    Keys query = call.query();
    Optional<Integer> seconds = query.number("wait", 0, Integer.MAX_VALUE);
    query.finish();
    return seconds;
  }

  private ImportStatus await(ApiCall call, String uuid, int seconds) {
    Instant end = Instant.now().plusSeconds(seconds);
    for (long pause = 20; ; pause = Math.min(200, pause + 10)) {
      ImportStatus status = find(ledger, uuid);
      if (status.finishedAt() != null || !Instant.now().isBefore(end) || call.closed()) { return status; }
      Threads.pause(Duration.ofMillis(pause));
    }
  }

  static ImportStatus find(Ledger ledger, String uuid) { return ledger.statuses().find(uuid).orElseThrow(() -> new ApiError(404, "There is no import with the uuid \"" + uuid + "\".")); }
}
