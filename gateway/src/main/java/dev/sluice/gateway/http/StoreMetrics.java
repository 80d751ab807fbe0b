package dev.sluice.gateway.http;

import dev.sluice.gateway.feeds.Feed;
import dev.sluice.gateway.feeds.LastRun;
import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.StoreTotals;
import dev.sluice.gateway.people.Caller;
import dev.sluice.shared.bus.Heartbeat;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The figures of each store and feed that a token may see. */
final class StoreMetrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  private StoreMetrics() {}

  static String scrape(Caller caller, List<Heartbeat> nodes, Ledger ledger, List<Feed> feeds) {
    StoreMetrics metrics = new StoreMetrics();
    StoreTotals.read(
            ledger.database(),
            nodes.stream().flatMap(node -> node.stores().keySet().stream()).toList())
        .forEach(
            (store, totals) -> {
              if (caller.reaches(store)) {
                metrics.addStore(Tags.of("store", store), totals);
              }
            });
    feeds.stream()
        .filter(feed -> caller.reaches(feed.request().options().store()))
        .forEach(feed -> metrics.addFeed(feed, ledger));
    return metrics.registry.scrape();
  }

  private void addStore(Tags store, StoreTotals totals) {
    totals
        .imports()
        .forEach(
            (status, count) ->
                add(
                    "sluice.store.imports",
                    "A store's imports in the ledger, by status",
                    store.and("status", status),
                    count));
    totals
        .rows()
        .forEach(
            (status, count) ->
                add(
                    "sluice.store.rows",
                    "A store's rows in the ledger, by status",
                    store.and("status", status),
                    count));
    add(
        "sluice.store.last.good.import.timestamp.seconds",
        "When an import last completed with no failed row; 0 for never",
        store,
        totals.lastGood());
  }

  private void addFeed(Feed feed, Ledger ledger) {
    Tags tags = Tags.of("feed", feed.name(), "store", feed.request().options().store());
    FeedStates.State state = ledger.feeds().state(feed.name());
    String last = LastRun.of(ledger, feed, state).map(LastRun::status).orElse("");
    LastRun.STATUSES.forEach(
        status ->
            add(
                "sluice.feed.last.run",
                "1 for the status of the feed's last run",
                tags.and("status", status),
                status.equals(last) ? 1 : 0));
    add(
        "sluice.feed.last.run.timestamp.seconds",
        "When the feed last ran; 0 for never",
        tags,
        seconds(state.ranAt()));
    add(
        "sluice.feed.last.good.run.timestamp.seconds",
        "When the feed last had a good run; 0 for never",
        tags,
        seconds(state.goodAt()));
  }

  private static long seconds(@Nullable String time) {
    return time == null ? 0 : Instant.parse(time).getEpochSecond();
  }

  private void add(String name, String description, Tags tags, long value) {
    Gauge.builder(name, () -> value).description(description).tags(tags).register(registry);
  }
}
