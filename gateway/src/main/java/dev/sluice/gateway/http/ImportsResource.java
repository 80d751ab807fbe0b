package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Owner;
import dev.sluice.gateway.ledger.Statuses;
import dev.sluice.gateway.ledger.StoredSources;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.gateway.request.Times;
import dev.sluice.gateway.request.Validators;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.request.Timing;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.text.Digests;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** Starts imports, and tells how they stand. */
final class ImportsResource {
  /** A longer definition goes to the ledger's uploads, and is streamed from there. */
  private static final int LONGEST_DEFINITION = 8 * 1024;

  private static final int LONGEST_UUID = 255;

  private static final int PAGE = 20;
  private static final int LARGEST_PAGE = 200;
  static final Predicate<ImportStatus> ENDED = status -> status.finishedAt() != null;

  /** It goes no further by itself, or not before its start. */
  static final Predicate<ImportStatus> AT_REST =
      ENDED.or(ImportStatus::awaitsApproval).or(ImportStatus::awaitsStart);

  private final NodeContext node;
  private final Ledger ledger;
  private final Scheduler scheduler;
  private final RequestReader requests;
  private final ProfiledRequests profiled;

  ImportsResource(NodeContext node, Ledger ledger, Scheduler scheduler, ProfiledRequests profiled) {
    this.profiled = profiled;
    this.node = node;
    this.ledger = ledger;
    this.scheduler = scheduler;
    this.requests = new RequestReader(node);
  }

  Object start(ApiCall call) throws IOException {
    Optional<Integer> wait = waitSeconds(call);
    String uuid =
        call.withJson(
            body -> {
              Optional<String> profile = profiled.fill(call, body);
              Keys options = body.object("import");
              String created =
                  create(
                      uuid(options),
                      RequestReader.name(options),
                      requests.read(body, options),
                      call,
                      body);
              profile.ifPresent(name -> ledger.profileUses().addImport(name, created));
              return created;
            });
    return wait.isPresent() ? await(call, uuid, wait.get(), AT_REST) : Map.of("uuid", uuid);
  }

  Object startStored(ApiCall call) throws IOException {
    Optional<Integer> wait = waitSeconds(call);
    StoredSources.Stored source = SourcesResource.find(ledger, call);
    String filename = source.filename();
    if (filename == null) {
      throw new ApiError(
          409, "The source is not whole. " + SourcesResource.problem(ledger, source));
    }
    String uuid =
        call.withJson(
            body -> {
              Keys config = body.object("import_config");
              return create(
                  uuid(config),
                  RequestReader.name(config),
                  requests.read(SourceSpec.of(filename), source.format(), config),
                  call,
                  body);
            });
    return Wire.JSON
        .<ObjectNode>valueToTree(await(call, uuid, wait.orElse(0), AT_REST))
        .putNull("error");
  }

  Object status(ApiCall call) {
    return await(call, call.path("uuid"), waitSeconds(call).orElse(0), AT_REST);
  }

  Object list(ApiCall call) {
    Keys query = call.query();
    int size = Math.min(LARGEST_PAGE, query.number("page_size", 1, Integer.MAX_VALUE).orElse(PAGE));
    long skip = (query.number("current_page", 1, Integer.MAX_VALUE).orElse(1) - 1L) * size;

    Statuses.Filter filter =
        new Statuses.Filter(
            call.caller().stores(),
            query.text("store").orElse(null),
            query
                .choice(
                    "status",
                    Map.of("running", "running", "completed", "completed", "fail", "fail"))
                .orElse(null),
            query.text("feed").orElse(null),
            Times.read(query, "from").orElse(null),
            Times.read(query, "to").orElse(null),
            query.text("user").orElse(null),
            query.text("sku").orElse(null),
            query.text("name").orElse(null),
            query.choice("kind", Keys.namesOf(Statuses.Kind.class)).orElse(null));
    query.finish();
    long after =
        query.text("after").map(uuid -> find(ledger, call, uuid).id()).orElse(Long.MAX_VALUE);
    return Map.of(
        "items",
        ledger.statuses().page(filter, after, skip, size),
        "total_count",
        ledger.statuses().count(filter));
  }

  Object filters(ApiCall call) {
    return ledger.statuses().choices(call.caller().stores());
  }

  Validators validators() {
    return requests.validators();
  }

  static String uuid(Keys keys) {
    String uuid = keys.text("uuid").orElseGet(() -> UUID.randomUUID().toString());
    if (uuid.length() > LONGEST_UUID) {
      keys.fault("uuid", "cannot be longer than " + LONGEST_UUID + " characters.");
    }
    return uuid;
  }

  /** With no name, it has that of its file. */
  String create(
      String uuid, Optional<String> name, ImportRequest request, ApiCall call, Keys body) {
    body.finish();
    call.requireStore(request.options().store());
    if (ledger.imports().requestHash(uuid).isEmpty()) {
      // Only now, so that a request that is repeated after that time still finds its import.
      Optional.ofNullable(request.options().overseen().timing())
          .map(Timing::undoAt)
          .ifPresent(time -> Times.checkFuture(body, Instant.parse(time)));
      new OutsideChecks(node.bus(), ledger).check(request, call, body);
      body.finish();
    }
    SourceSpec source = request.source();
    byte[] definition = source.definition().getBytes(UTF_8);
    String hash =
        Digests.of(
            Wire.toJson(request.withSource(source.definedAs(Digests.of(definition), null)))
                .getBytes(UTF_8));
    String known =
        ledger
            .imports()
            .requestHash(uuid)
            .orElseGet(
                () ->
                    ledger
                        .imports()
                        .create(
                            new Imports.NewImport(
                                    uuid,
                                    definition.length > LONGEST_DEFINITION
                                        ? request.withSource(
                                            uploaded(source, definition, call.owner()))
                                        : request,
                                    hash,
                                    call.caller().name(),
                                    call.limits(),
                                    body.warnings())
                                .named(
                                    name.or(() -> FileNames.of(source, ledger.uploads()))
                                        .orElse(null)),
                            node.bus().id(),
                            node.bus().presence().disk()));
    if (!known.equals(hash)) {
      throw new ApiError(
          409,
          "The uuid \""
              + uuid
              + "\" belongs to an import with another request. Choose a new uuid, or leave it out.");
    }
    scheduler.nudge();
    return uuid;
  }

  private SourceSpec uploaded(SourceSpec source, byte[] definition, Owner owner) {
    try {
      return source.definedAs(
          "",
          ledger
              .uploads()
              .store(new ByteArrayInputStream(definition), "definition", owner)
              .filename());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Optional<Integer> waitSeconds(ApiCall call) {
    Keys query = call.query();
    Optional<Integer> seconds = query.number("wait", 0, Integer.MAX_VALUE);
    query.finish();
    return seconds;
  }

  ImportStatus await(ApiCall call, String uuid, int seconds, Predicate<ImportStatus> until) {
    return call.await(seconds, () -> find(ledger, call, uuid), until);
  }

  /** An import into a store that the caller may not use is not there. */
  static ImportStatus find(Ledger ledger, ApiCall call, String uuid) {
    return ledger
        .statuses()
        .find(uuid)
        .filter(status -> call.caller().reaches(status.configuredStore()))
        .orElseThrow(() -> new ApiError(404, "There is no import with the uuid \"" + uuid + "\"."));
  }
}
