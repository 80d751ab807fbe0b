package dev.sluice.gateway.feeds;

import dev.sluice.gateway.ledger.Deliveries;
import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.text.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The first half of a feed's run: it fetches what is new, and makes an import of each. */
record Fetching(FeedWork work, boolean force) {

  /** Returns the imports' uuids, in their order. */
  List<String> run() throws IOException {
    Feed feed = work.feed;
    FeedStates.State before = work.ledger.feeds().state(feed.name());
    List<Deliveries.Brought> brought = new ArrayList<>();
    List<String> imports = new ArrayList<>();
    String last = before.hash();
    for (FeedSource.Delivery delivery :
        feed.supply().fetch(force ? null : before.state(), work.scratch)) {
      Path content = delivery.content();
      String hash = content == null ? null : Digests.of(Files.newInputStream(content));
      Imports.NewImport created =
          content == null || (!force && Objects.equals(hash, last))
              ? null
              : work.importOf(content, feed.request(), List.of());
      // A repeat of this run's own content must not vouch for an import that has yet to land.
      brought.add(
          new Deliveries.Brought(
              created,
              created == null && !imports.isEmpty() ? null : hash,
              delivery.state(),
              delivery.file(),
              false));
      if (created != null) {
        imports.add(created.uuid());
        last = hash;
      }
    }
    boolean noFile = brought.isEmpty() && feed.supply().shelf().isPresent();
    work.ledger
        .deliveries()
        .record(
            work.lease,
            brought,
            !imports.isEmpty()
                ? null
                : noFile ? "No whole file is waiting." : "The source has nothing new.",
            imports.isEmpty() && !noFile,
            work.maker);
    return imports;
  }
}
