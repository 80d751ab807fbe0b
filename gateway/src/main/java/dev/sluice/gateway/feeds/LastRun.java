package dev.sluice.gateway.feeds;

import dev.sluice.gateway.ledger.Deliveries;
import dev.sluice.gateway.ledger.FeedStates;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** How a feed's last run went. */
public record LastRun(String status, List<ImportStatus> imports) {
  public static final List<String> STATUSES =
      List.of("running", "awaiting_approval", "completed", "unchanged", "fail");

  /** Empty if the feed has never run. */
  public static Optional<LastRun> of(Ledger ledger, Feed feed, FeedStates.State state) {
    if (state.ranAt() == null) {
      return Optional.empty();
    }
    List<ImportStatus> imports =
        ledger.deliveries().of(feed.name()).stream()
            .map(Deliveries.Stored::importId)
            .filter(Objects::nonNull)
            .map(ledger.statuses()::withId)
            .toList();
    return Optional.of(new LastRun(status(state, imports), imports));
  }

  private static String status(FeedStates.State state, List<ImportStatus> imports) {
    if (imports.stream().anyMatch(ImportStatus::awaitsApproval)) {
      return "awaiting_approval";
    }
    if (imports.stream().anyMatch(one -> one.finishedAt() == null)) {
      return "running";
    }
    if (state.faulted() || imports.stream().anyMatch(one -> one.status().equals("fail"))) {
      return "fail";
    }
    return imports.isEmpty() ? "unchanged" : "completed";
  }
}
