package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.feeds.DealtWith;
import dev.sluice.gateway.feeds.Feed;
import dev.sluice.gateway.feeds.FeedCatalog;
import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.feeds.LastRun;
import dev.sluice.gateway.feeds.Schedule;
import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.ShelvedFiles;
import dev.sluice.gateway.profiles.SourceSecrets;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.ChangeSetReader;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;

/** Lists, runs and pauses feeds, and serves the files of their folders. */
final class FeedsResource {
  private static final int MOST_FILES = 500;

  /**
   * The start of a JSON object, or of keys that are sent wrongly: as a bare list or as a form. With
   * any other body, as a webhook may have, the whole feed runs.
   */
  private static final Pattern MAY_HOLD_KEYS =
      Pattern.compile("\\uFEFF?\\s*(\\{|\\[\\s*[\"\\d]|keys?\\W)");

  private final NodeContext node;
  private final Ledger ledger;
  private final Feeds feeds;
  private final ChangeSetsResource changeSets;

  FeedsResource(NodeContext node, Ledger ledger, Feeds feeds, ChangeSetsResource changeSets) {
    this.changeSets = changeSets;
    this.node = node;
    this.ledger = ledger;
    this.feeds = feeds;
  }

  Object list(ApiCall call) {
    return Map.of(
        "items",
        Stream.concat(visible(call).map(this::json), unusable(call).map(FeedsResource::json))
            .toList());
  }

  Object pause(ApiCall call) {
    return pause(call, true);
  }

  Object resume(ApiCall call) {
    return pause(call, false);
  }

  private Object pause(ApiCall call, boolean paused) {
    String name = find(call).name();
    if (feeds.catalog().isFixed(name)) {
      throw ProfileEditor.fixed(name);
    }
    ledger.profiles().pause(name, paused);
    return json(find(call));
  }

  Object run(ApiCall call) throws IOException {
    Keys query = call.query();
    boolean force = query.flag("force");
    if (ChangeSetReader.asked(query)) {
      query.fault(
          "keys", "and callbackUrl belong in a JSON body, such as {\"keys\": [\"MUG-1\"]}.");
    }
    query.finish();
    Feed feed = find(call);

    Optional<ChangeSetsResource.Checked> changeSet =
        MAY_HOLD_KEYS.matcher(call.peek()).lookingAt()
            ? call.withJson(
                body ->
                    Optional.of(body)
                        .filter(ChangeSetReader::asked)
                        .map(asked -> changeSets.read(call, feed, asked, force)))
            : Optional.empty();
    return changeSet.isPresent()
        ? changeSets.accept(call, feed, changeSet.get())
        : runWhole(feed, force);
  }

  private Object runWhole(Feed feed, boolean force) {
    List<String> imports =
        feeds
            .run(feed, force)
            .orElseThrow(
                () ->
                    new ApiError(
                        409,
                        "The feed is still at its last run. Wait for that, or approve or cancel its import."));
    return Wire.object()
        .put("message", ledger.feeds().state(feed.name()).note())
        .set("imports", Wire.JSON.valueToTree(imports));
  }

  Object files(ApiCall call) {
    Feed feed = find(call);
    DealtWith dealtWith = new DealtWith(ledger.left().of(feed.name()));
    return Map.of(
        "items",
        filesOf(feed)
            .limit(MOST_FILES)
            .map(
                one ->
                    Wire.object()
                        .put("area", one.area().toString())
                        .put("name", one.file().name())
                        .put(
                            "left_in_place",
                            one.area() == Shelf.Area.WAITING && dealtWith.test(one.file()))
                        .put("size", one.file().size())
                        .put("time", Instant.ofEpochMilli(one.file().modified()).toString()))
            .toList());
  }

  Object download(ApiCall call) {
    Feed feed = find(call);
    ShelvedFiles.Shelved found = file(feed, call);
    Path copy = node.scratchDir().resolve(UUID.randomUUID() + ".file");
    return onShelf(
        feed,
        shelf -> {
          shelf.copy(found.area(), found.file().name(), copy);
          return new Routes.Bytes(
              found.file().name(), Files.newInputStream(copy, StandardOpenOption.DELETE_ON_CLOSE));
        });
  }

  Object delete(ApiCall call) {
    Feed feed = find(call);
    ShelvedFiles.Shelved found = file(feed, call);
    return onShelf(
        feed,
        shelf -> {
          shelf.delete(found.area(), found.file().name());
          ledger.shelved().remove(feed.name(), found.area(), found.file().name());
          return true;
        });
  }

  private JsonNode json(Feed feed) {
    FeedStates.State state = ledger.feeds().state(feed.name());
    ObjectNode json =
        Wire.object()
            .put("name", feed.name())
            .put("store", feed.request().options().store())
            .put("schedule", feed.schedule().map(Schedule::cron).orElse(null))
            .put("schedule_words", feed.schedule().map(Schedule::words).orElse(null))
            .put("time_zone", feed.schedule().map(schedule -> schedule.zone().getId()).orElse(null))
            .put("editable", !feeds.catalog().isFixed(feed.name()))
            .put("paused", feed.paused())
            .putNull("problem")
            .put(
                "next_run",
                feed.schedule()
                    .filter(schedule -> !feed.paused())
                    .flatMap(schedule -> schedule.after(Instant.now()))
                    .map(Instant::toString)
                    .orElse(null))
            .put("next_try", state.retryAt())
            .put("running", state.busy())
            .put("last_good_run", state.goodAt())
            .putPOJO("waiting", ledger.apiCalls().waitOf(feed.name()).orElse(null))
            .put("takes_keys", feed.supply().takesKeys())
            .put("open_change_sets", ledger.changeSets().open(feed.name()))
            .put("has_files", feed.supply().shelf().isPresent())
            .put(
                "watermark",
                feed.supply().incremental() && state.state() != null
                    ? feed.supply().watermark(state.state())
                    : null)
            .putNull("last_run");
    LastRun.of(ledger, feed, state)
        .ifPresent(
            last ->
                json.putObject("last_run")
                    .put("time", state.ranAt())
                    .put("status", last.status())
                    .put("message", state.note())
                    .set(
                        "imports",
                        Wire.JSON.valueToTree(
                            last.imports().stream().map(ImportStatus::uuid).toList())));
    return json.set("settings", SourceSecrets.hideInUrls(feed.shown()));
  }

  private static JsonNode json(FeedCatalog.Saved unusable) {
    return Wire.object()
        .put("name", unusable.profile().name())
        .put("store", ProfileEditor.storeOf(unusable.profile()))
        .put("editable", true)
        .put("paused", unusable.profile().paused())
        .put("problem", unusable.problem());
  }

  private Stream<FeedCatalog.Saved> unusable(ApiCall call) {
    return feeds.catalog().saved().stream()
        .filter(
            one ->
                one.feed() == null && call.caller().reaches(ProfileEditor.storeOf(one.profile())));
  }

  private Stream<ShelvedFiles.Shelved> filesOf(Feed feed) {
    return Stream.concat(
        onShelf(feed, Shelf::waiting).stream()
            .map(file -> new ShelvedFiles.Shelved(Shelf.Area.WAITING, file)),
        ledger.shelved().of(feed.name(), 0).stream());
  }

  /** Only a name from the feed's own list gets near a disk. */
  private ShelvedFiles.Shelved file(Feed feed, ApiCall call) {
    return filesOf(feed)
        .filter(
            one ->
                one.area().toString().equals(call.path("area"))
                    && one.file().name().equals(call.path("file")))
        .findFirst()
        .orElseThrow(() -> new ApiError(404, "The feed has no such file."));
  }

  private static <T> T onShelf(Feed feed, IOFunction<Shelf, T> work) {
    try {
      return work.apply(
          feed.supply().shelf().orElseThrow(() -> new ApiError(404, "The feed has no folder.")));
    } catch (IOException e) {
      throw new ApiError(502, "The feed's folder cannot be used: " + Causes.of(e));
    }
  }

  private Stream<Feed> visible(ApiCall call) {
    return feeds.catalog().all().stream()
        .filter(feed -> call.caller().reaches(feed.request().options().store()));
  }

  private Feed find(ApiCall call) {
    unusable(call)
        .filter(one -> one.profile().name().equals(call.path("name")))
        .findFirst()
        .ifPresent(
            one -> {
              throw new ApiError(409, "This gateway cannot run the feed. " + one.problem());
            });
    return visible(call)
        .filter(feed -> feed.name().equals(call.path("name")))
        .findFirst()
        .orElseThrow(
            () ->
                new ApiError(
                    404,
                    "There is no feed \""
                        + call.path("name")
                        + "\"."
                        + Names.of(visible(call).toList(), Feed::name).hint(call.path("name"))));
  }
}
