package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.feeds.Feed;
import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.ledger.ChangeSetStatus;
import dev.sluice.gateway.ledger.ChangeSets;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.ChangeSetReader;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Takes change sets, and tells how they stand. */
record ChangeSetsResource(Ledger ledger, Feeds feeds, RequestReader requests) {
  /** How long an answer waits for the fetch, so that it can name the import. */
  private static final int FETCH_SECONDS = 10;

  /** And how long for a run that has just ended to make way. */
  private static final int SETTLE_SECONDS = 2;

  /** A change set that is read and checked, and what of its body was ignored. */
  record Checked(ChangeSets.Given given, List<String> warnings) {}

  Checked read(ApiCall call, Feed feed, Keys body, boolean force) {
    ChangeSets.Given given =
        new ChangeSets.Given(
            ImportsResource.uuid(body),
            feed.name(),
            feed.request().options().store(),
            ChangeSetReader.keys(body),
            call.caller().name(),
            requests.callback(body, "callback_url", "callback"),
            force);
    if (!feed.supply().takesKeys()) {
      body.fault(
          "keys",
          "cannot go with this feed, whose source does not fetch records by their keys. An API or a database does, once its settings say how.");
    }
    body.noteUnknownKeys();
    body.finish();
    return new Checked(given, body.warnings());
  }

  Object accept(ApiCall call, Feed feed, Checked checked) {
    Optional<Integer> wait = ImportsResource.waitSeconds(call);
    String uuid = checked.given().uuid();
    switch (ledger.changeSets().add(checked.given())) {
      case UUID_TAKEN ->
          throw new ApiError(
              409,
              "The uuid \""
                  + uuid
                  + "\" belongs to another change set. Choose a new uuid, or leave it out.");
      case TOO_MANY_WAITING ->
          throw new ApiError(
              429,
              "Too many change sets wait for this feed, and this one was not stored. See what holds the feed up, and send it again.");
      case STORED -> start(call, feed, uuid);
    }
    return Wire.JSON
        .<ObjectNode>valueToTree(await(call, uuid, wait.orElse(0)))
        .putPOJO("warnings", checked.warnings());
  }

  Object status(ApiCall call) {
    return await(call, call.path("uuid"), ImportsResource.waitSeconds(call).orElse(0));
  }

  private void start(ApiCall call, Feed feed, String uuid) {
    if (Threads.await(
        feeds.serve(feed, uuid).completeOnTimeout(false, FETCH_SECONDS, TimeUnit.SECONDS))) {
      call.await(
          SETTLE_SECONDS,
          () -> find(call, uuid),
          status -> !status.status().equals("waiting") || status.message() != null);
    }
  }

  private ChangeSetStatus await(ApiCall call, String uuid, int seconds) {
    return call.await(
        seconds,
        () -> find(call, uuid),
        status -> status.finishedAt() != null || status.message() != null);
  }

  private ChangeSetStatus find(ApiCall call, String uuid) {
    return feeds
        .changeSet(uuid)
        .filter(
            status ->
                status.feed().equals(call.path("name")) && call.caller().reaches(status.store()))
        .orElseThrow(
            () -> new ApiError(404, "The feed has no change set with the uuid \"" + uuid + "\"."));
  }
}
