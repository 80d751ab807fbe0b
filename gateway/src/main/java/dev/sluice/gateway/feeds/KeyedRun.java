package dev.sluice.gateway.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.KeyedRuns;
import dev.sluice.gateway.ledger.RowLists;
import dev.sluice.gateway.reports.Reports;
import dev.sluice.gateway.running.StoreGuards;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A feed's run for the change sets that wait. It fetches only once the run before it has ended, and
 * takes the records as they are then, so no older value can follow a newer one.
 */
record KeyedRun(FeedWork work, Reports reports) {
  private static final Logger LOG = LoggerFactory.getLogger(KeyedRun.class);
  private static final int PAGE = 1000;

  /** Fetches the records, and makes their imports. */
  void start() {
    List<KeyedRuns.Member> members = work.ledger.keyedRuns().next(work.feed.name());
    if (members.isEmpty()) {
      return;
    }
    try {
      fetch(members);
    } catch (HandedBack e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      int tries = members.get(0).tries();
      Duration pause =
          e instanceof ImportFault || tries >= Feeds.RETRIES.size()
              ? null
              : Feeds.RETRIES.get(tries);
      String why = "The records could not be fetched. " + Feeds.cause(e);
      LOG.warn("A change set of the feed {} failed: {}", work.feed.name(), why);
      work.ledger
          .keyedRuns()
          .fail(work.lease, members, why, pause, reports.ofFailedFetch(work.feed.name(), why));
    }
    settle();
  }

  /** Ends the change sets of the last run, if its imports have ended. Returns whether all have. */
  boolean settle() {
    List<KeyedRuns.Member> members = work.ledger.keyedRuns().running(work.feed.name());
    if (members.isEmpty()) {
      return true;
    }
    List<ImportStatus> imports = work.ledger.statuses().of(members.get(0).imports());
    if (imports.stream().anyMatch(status -> status.finishedAt() == null)) {
      return false;
    }
    KeyTally tally =
        new KeyTally(
            keys(members),
            members.get(0).doubt(),
            imports.stream()
                .filter(ImportStatus::stopped)
                .map(status -> status.errors().get(0))
                .findFirst()
                .orElse(null));
    for (ImportStatus status : imports) {
      count(status.id(), tally);
      new MissingProducts(work).learn(status);
    }
    work.ledger
        .keyedRuns()
        .settle(
            work.lease,
            members.stream().map(member -> tally.ending(member.id(), member.keys())).toList(),
            // A failed row may have written some of its values.
            imports.stream()
                .anyMatch(status -> status.counts().completed() + status.counts().failed() > 0));
    return true;
  }

  private void fetch(List<KeyedRuns.Member> members) throws IOException {
    if (!work.feed.supply().takesKeys()) {
      throw new ImportFault("The feed's source was changed, and no longer takes keys.");
    }
    List<String> keys = keys(members);
    List<FeedSource.Delivery> deliveries = work.supply().fetchKeys(keys, work.scratch);
    List<Imports.NewImport> imports = new ArrayList<>();
    for (FeedSource.Delivery delivery : deliveries) {
      if (delivery.content() != null) {
        imports.add(
            work.importOf(
                    delivery.content(),
                    guardedAsPart(work.feed.requestFor(delivery), keys.size()),
                    Stream.ofNullable(delivery.doubt()).toList())
                .named(
                    work.feed.name()
                        + ": "
                        + (keys.size() == 1 ? keys.get(0) : keys.size() + " keys")));
      }
    }
    work.ledger
        .keyedRuns()
        .start(
            work.lease,
            members,
            imports,
            deliveries.stream()
                .map(FeedSource.Delivery::doubt)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null),
            work.maker);
  }

  /** One product that sells out is all of its change set, but a small share of its feed. */
  private ImportRequest guardedAsPart(ImportRequest request, int keys) {
    int whole = work.ledger.keyedRuns().fullRows(work.feed.name());
    Oversight oversight = request.options().overseen();
    Guards own = oversight.guards();
    if (whole <= keys
        || own.and(StoreGuards.of(work.directory, request.options().store())).maxOutOfStockPercent()
            == null) {
      return request;
    }
    return request.with(
        request
            .options()
            .with(
                oversight.with(
                    new Guards(
                        own.maxPriceChangePercent(),
                        own.maxDeletes(),
                        own.maxOutOfStockPercent(),
                        whole))));
  }

  private void count(long importId, KeyTally tally) {
    RowLists rows = work.ledger.rows();
    int column =
        work.feed
            .supply()
            .keyColumn()
            .map(
                name ->
                    rows.header(importId).stream()
                        .map(Names::fieldPath)
                        .toList()
                        .indexOf(Names.fieldPath(name)))
            .orElse(-1);
    List<RowLists.StoredRow> page = rows.page(importId, RowLists.Filter.ALL, 0, PAGE);
    while (!page.isEmpty()) {
      for (RowLists.StoredRow row : page) {
        tally.add(
            column < 0
                ? row.key()
                : Wire.fromJson(row.cells(), JsonNode.class).path(column).asText(),
            row.status(),
            row.message());
      }
      page = rows.page(importId, RowLists.Filter.ALL, page.get(page.size() - 1).number(), PAGE);
    }
  }

  private static List<String> keys(List<KeyedRuns.Member> members) {
    return members.stream().flatMap(member -> member.keys().stream()).distinct().toList();
  }
}
