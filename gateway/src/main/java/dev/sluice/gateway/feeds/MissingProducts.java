package dev.sluice.gateway.feeds;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.gateway.ledger.Deliveries;
import dev.sluice.gateway.ledger.FeedSkus;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.text.CsvLines;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * Takes products off sale that a full feed no longer has, and puts them back when it has them
 * again. That is an import of its own, under guards.
 */
record MissingProducts(FeedWork work) {
  private static final int SMALL_FEED = 50;

  /**
   * Notes the SKUs that an import brought. Returns the import that follows from it, if it was the
   * whole feed and any have moved.
   */
  Deliveries.@Nullable Brought after(ImportStatus status, boolean whole) throws IOException {
    Feed feed = work.feed;
    learn(status);
    if (feed.missing().isEmpty() || !whole) {
      return null;
    }
    boolean disable = disables();
    boolean bySource = bySource(status);
    FeedSkus skus = work.ledger.feedSkus();
    if (!skus.allNamed(status.id())) {
      work.ledger
          .imports()
          .warn(
              status.id(),
              List.of(
                  "Missing products were not looked for, since some rows do not show which SKU they are for."));
      return null;
    }
    Path file = work.scratch.resolve("missing.csv");
    boolean any;
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println(
          bySource ? "source_code,sku,status" : disable ? "sku,product_online" : "sku,is_in_stock");
      any =
          skus.forEachMoved(
              feed.name(),
              status.id(),
              moved -> {
                String state = moved.back() ? "1" : disable ? "2" : "0";
                out.print(
                    CsvLines.of(
                        CSVFormat.RFC4180,
                        bySource
                            ? List.of(moved.source(), moved.sku(), state)
                            : List.of(moved.sku(), state)));
              });
      if (out.checkError()) {
        throw new IOException("The list of missing products cannot be written to " + file + ".");
      }
    }
    return !any
        ? null
        : new Deliveries.Brought(
            work.importOf(
                file,
                request(bySource, skus.count(feed.name(), status.id())),
                List.of(
                    "These products have gone missing from the feed "
                        + feed.name()
                        + ", or have come back.")),
            null,
            null,
            null,
            true,
            false);
  }

  /** Notes the SKUs that an import brought, so that a whole run that lacks them misses them. */
  void learn(ImportStatus status) {
    if (work.feed.missing().isPresent() && !status.mode().equals("preview")) {
      boolean bySource = bySource(status);
      work.ledger
          .feedSkus()
          .learn(
              work.feed.name(),
              status.id(),
              disables() ? List.of("values", "status") : List.of(bySource ? "source" : "stock"),
              bySource);
    }
  }

  private boolean disables() {
    return work.feed.missing().equals(Optional.of(Feed.Missing.DISABLE));
  }

  private boolean bySource(ImportStatus status) {
    return !disables() && status.entityType().equals("stock");
  }

  void follow(ImportStatus status) {
    work.ledger.feedSkus().follow(work.feed.name(), status.id());
  }

  /**
   * A file that was cut at a line's end looks whole, so the share is limited even where the feed
   * sets no guard.
   */
  private ImportRequest request(boolean bySource, int known) {
    ImportOptions own = work.feed.request().options();
    Guards guards = own.overseen().guards();
    BigDecimal share =
        requireNonNullElse(
            guards.maxOutOfStockPercent(), BigDecimal.valueOf(known < SMALL_FEED ? 50 : 20));
    if (guards.maxDeletes() != null && known > 0) {
      share =
          share.min(
              guards
                  .maxDeletes()
                  .movePointRight(2)
                  .divide(BigDecimal.valueOf(known), 4, RoundingMode.UP));
    }
    Format csv = new Format("csv", ',', '"', null, null, "UTF-8", null, null, null, null, null);
    return new ImportRequest(
        SourceSpec.of(""),
        csv,
        List.of(),
        List.of(),
        new ImportOptions(
                bySource ? "stock" : "product",
                Behaviour.UPDATE,
                own.store(),
                false,
                null,
                null,
                null,
                false,
                own.channel(),
                false,
                own.priority(),
                own.overseen().with(new Guards(null, null, share, known)))
            .withExtensionAttributes(own.extensionAttributes()),
        work.feed.request().callbackUrl());
  }
}
