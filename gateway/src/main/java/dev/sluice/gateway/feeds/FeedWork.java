package dev.sluice.gateway.feeds;

import dev.sluice.gateway.ledger.Deliveries;
import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.running.Chores;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.NodeContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.apache.commons.io.FileUtils;

/** One turn of work on a feed, under its lease and with a scratch folder of its own. */
final class FeedWork implements AutoCloseable {
  final Feed feed;
  final Ledger ledger;
  final FeedStates.Lease lease;
  final Deliveries.Maker maker;
  final Path scratch;
  final Directory directory;
  private final Chores renewal = new Chores();

  FeedWork(Feed feed, NodeContext node, Ledger ledger, FeedStates.Lease lease) {
    this.feed = feed;
    this.ledger = ledger;
    this.lease = lease;
    this.directory = node.bus().directory();
    this.maker = new Deliveries.Maker(node.bus().id(), node.bus().presence().disk());
    this.scratch = node.scratchDir().resolve(UUID.randomUUID().toString());
    if (!scratch.toFile().mkdirs()) {
      throw new HandedBack("The folder " + scratch + " cannot be made.");
    }
    renewal.every(Duration.ofSeconds(2), () -> ledger.feeds().renew(lease));
  }

  /** The feed's place, with its calls counted against its limits. */
  FeedSource.Supply supply() {
    return feed.supply().counting(new CountedCalls(ledger, lease));
  }

  /**
   * Copies a file to the ledger, so that the import is the same on any node and after any crash.
   */
  Imports.NewImport importOf(Path file, ImportRequest request, List<String> warnings)
      throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      String uuid = UUID.randomUUID().toString();
      return new Imports.NewImport(
              uuid,
              request.withSource(
                  SourceSpec.of(ledger.uploads().store(bytes, "csv", feed.owner()).filename())),
              uuid,
              feed.user(),
              null,
              warnings)
          .named(feed.name());
    }
  }

  @Override
  public void close() {
    renewal.stop();
    FileUtils.deleteQuietly(scratch.toFile());
    ledger.feeds().release(lease);
  }
}
