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
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The first half of a feed's run: it fetches what is new, and makes an import of each. */
record Fetching(FeedWork work, boolean force) {

  /** Returns the imports' uuids, in their order. */
  List<String> run() throws IOException {
    Feed feed = work.feed;
    FeedStates.State before = work.ledger.feeds().state(feed.name());
    List<Deliveries.Brought> brought = new ArrayList<>();
    List<String> imports = new ArrayList<>();
    List<String> passed = new ArrayList<>();
    String last = before.hash();
    String doubt = null;
    // An ETag stands for the last content, and goes when that is forgotten. A watermark stays.
    boolean afresh = force || (last == null && !feed.supply().incremental());
    for (FeedSource.Delivery delivery : fetch(afresh ? null : before.state())) {
      doubt =
          delivery.doubt() == null
              ? null
              : delivery.doubt()
                  + " So nothing counts as missing, and the watermark stays where it was.";
      Path content = delivery.content();
      if (content == null && delivery.file() != null) {
        passed.add(delivery.file().name());
      }
      String hash = content == null ? null : Digests.of(Files.newInputStream(content));
      Imports.NewImport created =
          content == null || (!force && doubt == null && Objects.equals(hash, last))
              ? null
              : work.importOf(content, feed.requestFor(delivery), Stream.ofNullable(doubt).toList())
                  .named(delivery.file() == null ? work.feed.name() : delivery.file().name());
      // A repeat of this run's own content must not vouch for an import that has yet to land.
      brought.add(
          new Deliveries.Brought(
              created,
              created == null && !imports.isEmpty() ? null : hash,
              delivery.state(),
              delivery.file(),
              false,
              doubt != null));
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
            !imports.isEmpty() ? doubt : noFile ? "No whole file is waiting." : nothingNew(passed),
            imports.isEmpty() && !noFile,
            work.maker);
    return imports;
  }

  private static String nothingNew(List<String> passed) {
    return passed.isEmpty()
        ? "The source has nothing new."
        : "The source has nothing new. These were passed over for a newer file: "
            + StringUtils.abbreviate(String.join(", ", passed), 300)
            + ".";
  }

  private List<FeedSource.Delivery> fetch(@Nullable String state) throws IOException {
    DealtWith dealtWith = new DealtWith(work.ledger.left().of(work.feed.name()));
    Set<String> gone = new HashSet<>(dealtWith.left().keySet());
    List<FeedSource.Delivery> fresh =
        work.supply()
            .fetch(
                state,
                work.scratch,
                file -> {
                  gone.remove(file.name());
                  return dealtWith.test(file);
                });
    if (!gone.isEmpty() && gone.size() < dealtWith.left().size()) {
      work.ledger.left().forgetGone(work.feed.name(), gone);
    }
    return fresh.isEmpty() && force && !dealtWith.left().isEmpty()
        ? work.supply().fetch(state, work.scratch, dealtWith.butNewest())
        : fresh;
  }
}
