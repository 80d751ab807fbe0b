package dev.sluice.gateway.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.Owner;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import java.time.Duration;
import java.util.Optional;

/**
 * A named import that fetches its own source.
 *
 * @param request its source is put in at each run
 * @param shown its settings, without secrets
 * @param settingsHash of what decides which rows it brings
 * @param reading how an API's pages and records are read, which decides that too
 * @param localFile its source, where that is a file of the import folder
 */
public record Feed(
    String name,
    Optional<Schedule> schedule,
    FeedSource.Supply supply,
    ImportRequest request,
    Optional<Missing> missing,
    Optional<Duration> staleAfter,
    JsonNode shown,
    String settingsHash,
    String reading,
    Optional<String> localFile,
    boolean paused) {
  public static final String NAME = "[\\w-]{1,100}";

  /** What becomes of products that a full feed no longer has. */
  public enum Missing {
    DISABLE,
    OUT_OF_STOCK
  }

  /** The name that its imports have as their user. */
  String user() {
    return "feed:" + name;
  }

  /** A source that writes its content itself knows the format best. */
  ImportRequest requestFor(FeedSource.Delivery delivery) {
    return delivery.dataFormat() == null
        ? request
        : new ImportRequest(
            request.source(),
            new Format(
                    delivery.dataFormat(),
                    null,
                    null,
                    null,
                    null,
                    "UTF-8",
                    null,
                    null,
                    null,
                    delivery.recordPath(),
                    null)
                .over(request.format()),
            request.mapping(),
            request.rules(),
            request.options(),
            request.callbackUrl());
  }

  public FeedStates.Identity identity() {
    return new FeedStates.Identity(
        name,
        settingsHash,
        reading,
        request.options().store()
            + " "
            + request.options().type()
            + " "
            + missing.map(Missing::name).orElse(""));
  }

  public Owner owner() {
    return Owner.ofStore(request.options().store());
  }
}
