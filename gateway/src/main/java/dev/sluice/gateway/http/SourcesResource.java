package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Owner;
import dev.sluice.gateway.ledger.SourceQuery;
import dev.sluice.gateway.ledger.StoredSources;
import dev.sluice.gateway.ledger.Uploads;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.gateway.request.SearchCriteria;
import dev.sluice.gateway.running.Retrievals;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.LimitedToken;
import dev.sluice.shared.text.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Keeps sources in the ledger, to be imported later. */
final class SourcesResource {
  private static final Pattern DESCRIBED =
      Pattern.compile("\\s*\\{\\s*\"(source|sourceData|source_data)\"\\s*:\\s*\\{");
  private static final int MOST_PIECES = 100_000;

  private final Bus bus;
  private final Ledger ledger;
  private final RequestReader requests;

  SourcesResource(NodeContext node, Ledger ledger) {
    this.bus = node.bus();
    this.ledger = ledger;
    this.requests = new RequestReader(node);
  }

  /** Takes a description of a source, or the file itself. */
  Object upload(ApiCall call) throws IOException {
    StoredSources.Stored stored =
        DESCRIBED.matcher(call.peek()).lookingAt()
            ? call.withJson(body -> fetch(call, body, "source_type", "source_definition"))
            : keep(
                new StoredSources.NewSource(
                    UUID.randomUUID().toString(),
                    call.caller().ownerName(),
                    "upload",
                    Format.DETECTED,
                    null,
                    null,
                    null),
                ledger.uploads().store(call.limited(call.body()), "csv", call.owner()));
    call.query()
        .text("name")
        .or(call::fileName)
        .ifPresent(name -> ledger.uploads().name(requireNonNull(stored.filename()), name));
    if ("true".equals(call.parameters().get("singleUse"))) {
      ledger.sources().markSingleUse(stored.id());
    }
    return Map.of("filename", "var/import/" + stored.filename(), "uuid", stored.uuid());
  }

  Object uploadCsv(ApiCall call) throws IOException {
    return answer(call.withJson(body -> fetch(call, body, "import_type", "import_data")));
  }

  Object uploadPiece(ApiCall call) throws IOException {
    StoredSources.Stored source =
        call.withJson(
            body -> {
              Keys piece = body.object("source");
              String data =
                  piece.required("import_data").isEmpty()
                      ? ""
                      : piece.raw("import_data").orElse("");
              String hash = piece.required("data_hash").toLowerCase(Locale.ROOT);
              int count =
                  piece.required("pieces_count").isEmpty()
                      ? 1
                      : piece.number("pieces_count", 1, MOST_PIECES).orElse(MOST_PIECES);
              int number =
                  piece.required("piece_number").isEmpty()
                      ? 1
                      : piece.number("piece_number", 1, count).orElse(1);
              if (!hash.isEmpty() && !hash.matches("\\p{XDigit}{64}")) {
                piece.fault(
                    "data_hash", "must be the SHA-256 of the whole import_data, in hexadecimal.");
              }
              if (!Pieces.base64(data)) {
                piece.fault("import_data", "is not valid base64.");
              }
              if (piece
                  .text("import_type", "source_type")
                  .filter(type -> !type.replace("_", "").matches("(?i).*base64.*"))
                  .isPresent()) {
                piece.fault("import_type", "must be base_64 for a source in pieces.");
              }
              // Pieces that come with no uuid belong together by their hash.
              String uuid =
                  piece.text("uuid").isPresent()
                      ? ImportsResource.uuid(piece)
                      : UUID.nameUUIDFromBytes(
                              (call.caller().ownerName() + hash + count).getBytes(UTF_8))
                          .toString();
              Format format = requests.format(piece.object("format"), piece);
              body.finish();
              StoredSources.Stored known =
                  ledger
                      .sources()
                      .create(
                          new StoredSources.NewSource(
                              uuid,
                              call.caller().ownerName(),
                              "base_64",
                              format,
                              null,
                              count,
                              hash));
              if (!visible(call, known)
                  || !hash.equals(known.dataHash())
                  || !Integer.valueOf(count).equals(known.piecesCount())) {
                throw new ApiError(
                    409,
                    "The uuid \""
                        + uuid
                        + "\" belongs to a source with another data_hash or pieces_count. Choose a new uuid, or delete that source.");
              }
              if (known.filename() == null) {
                ledger
                    .sources()
                    .addPiece(
                        known.id(),
                        number,
                        store(new ByteArrayInputStream(data.getBytes(US_ASCII))).filename());
              }
              return known;
            });
    new Pieces(ledger).joinIfComplete(source);
    return answer(ledger.sources().find(source.uuid()).orElse(source));
  }

  Object changeFormat(ApiCall call) throws IOException {
    StoredSources.Stored stored = find(ledger, call);
    ledger
        .sources()
        .setFormat(
            stored.id(),
            call.withJson(
                body -> {
                  Keys source = body.node("source").isMissingNode() ? body : body.object("source");
                  Keys format = source.object("format");
                  if (!format.present()) {
                    source.fault("format", "cannot be empty.");
                  }
                  Format read = requests.format(format, source);
                  body.finish();
                  return read;
                }));
    return answer(find(ledger, call));
  }

  Object delete(ApiCall call) {
    if (!ledger.sources().delete(find(ledger, call))) {
      throw new ApiError(
          409, "An import that has not ended reads this source. Wait for it, or cancel it.");
    }
    return true;
  }

  Object list(ApiCall call) {
    SearchCriteria criteria = new SearchCriteria(call.parameters());
    if (!call.caller().stores().isEmpty()) {
      criteria
          .query()
          .requireAny(
              List.of(new SourceQuery.Filter("user_id", "= %s", call.caller().ownerName())));
    }
    return Map.of(
        "sources",
        ledger.sources().search(criteria.query()).stream().map(SourcesResource::json).toList(),
        "search_criteria",
        criteria.echo(),
        "total_count",
        ledger.sources().count(criteria.query()));
  }

  static StoredSources.Stored find(Ledger ledger, ApiCall call) {
    return ledger
        .sources()
        .find(call.path("uuid"))
        .filter(source -> visible(call, source))
        .orElseThrow(
            () ->
                new ApiError(
                    404, "There is no source with the uuid \"" + call.path("uuid") + "\"."));
  }

  /** Why a source is not whole. */
  static String problem(Ledger ledger, StoredSources.Stored source) {
    return source.error() != null
        ? source.error()
        : "These pieces are missing: "
            + StringUtils.abbreviate(
                new Pieces(ledger)
                    .missing(source).stream().map(String::valueOf).collect(joining(", ")),
                500)
            + ".";
  }

  /** A token that is limited to some stores sees only its own sources. */
  private static boolean visible(ApiCall call, StoredSources.Stored source) {
    LimitedToken limited = call.limits();
    return limited == null || Owner.ofToken(source.user()).admits(limited);
  }

  /** Takes a copy of what the request describes, so that it is the same whenever it is imported. */
  private StoredSources.Stored fetch(
      ApiCall call, Keys body, String typeKey, String definitionKey) {
    Keys source = body.object("source", "source_data");
    SourceSpec spec = requests.source(source, typeKey, definitionKey);
    StoredSources.NewSource described =
        new StoredSources.NewSource(
            ImportsResource.uuid(source),
            call.caller().ownerName(),
            spec.type(),
            requests.format(source.object("format"), source),
            null,
            null,
            null);
    body.finish();

    try (InputStream bytes =
        spec.type().equals("base_64")
            ? Pieces.decode(
                new org.apache.commons.io.input.CharSequenceInputStream.Builder()
                    .setCharSequence(spec.definition())
                    .setCharset(US_ASCII)
                    .get())
            : Retrievals.open(bus, spec, call.limits())) {
      Uploads.Upload upload = ledger.uploads().store(call.limited(bytes), "csv", call.owner());
      FileNames.of(spec, ledger.uploads())
          .ifPresent(name -> ledger.uploads().name(upload.filename(), name));
      return keep(described, upload);
    } catch (ImportFault | PassingFault | IOException fault) {
      throw ApiError.invalid(
          List.of(ApiError.fault(definitionKey, "cannot be read. " + Causes.of(fault))));
    }
  }

  private StoredSources.Stored keep(StoredSources.NewSource source, Uploads.Upload upload) {
    StoredSources.Stored stored =
        ledger
            .sources()
            .create(
                new StoredSources.NewSource(
                    source.uuid(),
                    source.user(),
                    source.type(),
                    source.format(),
                    upload.filename(),
                    null,
                    null));
    if (!upload.filename().equals(stored.filename())) {
      ledger.uploads().delete(upload.filename());
    }
    if (!upload.sha256().equals(stored.sha256()) || !stored.user().equals(source.user())) {
      throw new ApiError(
          409,
          "The uuid \""
              + source.uuid()
              + "\" belongs to another source. Choose a new uuid, or delete that source.");
    }
    return stored;
  }

  private Uploads.Upload store(InputStream bytes) {
    try {
      return ledger.uploads().store(bytes, "piece", Owner.NOBODY);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode answer(StoredSources.Stored source) {
    ObjectNode json = json(source);
    if (source.status().equals("uploaded")) {
      json.set("missing_pieces", Wire.JSON.valueToTree(new Pieces(ledger).missing(source)));
    }
    return Wire.object()
        .put("uuid", source.uuid())
        .put("status", source.status())
        .put("error", source.error())
        .set("source", json);
  }

  private static ObjectNode json(StoredSources.Stored source) {
    Format format = source.format();
    ObjectNode json =
        Wire.object()
            .put("uuid", source.uuid())
            .put("status", source.status())
            .put("source_type", source.type())
            .put("import_type", source.type())
            .put("filename", source.filename() == null ? null : "var/import/" + source.filename())
            .put("size", source.size())
            .put("user_id", source.user())
            .put("created_at", source.createdAt());
    Wire.JSON
        .valueToTree(format)
        .forEachEntry(
            (key, value) -> json.withObjectProperty("format").set(Names.snake(key), value));
    json.withObjectProperty("format")
        .put("csv_separator", Objects.toString(format.delimiter(), null))
        .put("csv_enclosure", Objects.toString(format.enclosure(), null));
    return json;
  }
}
