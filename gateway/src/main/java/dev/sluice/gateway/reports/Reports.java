package dev.sluice.gateway.reports;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.ChangeSetStatus;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.KeyOutcome;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Outbox;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ReportHandler;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words what has happened, and addresses it to the handlers whose level it reaches. */
public final class Reports {
  private static final int MOST_CAUSES = 10;

  /** A handler of the settings. With no feeds it hears of everything. */
  record Recipient(
      String name, ReportHandler.Level level, List<String> feeds, ReportHandler.Sender sender) {}

  private final SettingsTree settings;
  private final Ledger ledger;
  private final List<Recipient> recipients;

  /** Throws {@link BadSettings}. */
  public Reports(NodeContext node, Ledger ledger) {
    this.settings = node.settings().unattended().reports();
    this.ledger = ledger;
    Extensions<ReportHandler> handlers = node.extensions(ReportHandler.class);
    this.recipients =
        settings.keys().stream()
            .map(
                name -> {
                  SettingsTree one = settings.section(name);
                  String type = one.required("type");
                  return new Recipient(
                      name,
                      one.choice("level", ReportHandler.Level.class)
                          .orElse(ReportHandler.Level.WARNING),
                      one.list("feeds", ""),
                      handlers
                          .find(type)
                          .orElseThrow(
                              () ->
                                  one.mistake(
                                      "type",
                                      "is \"" + type + "\". Use one of: " + handlers.names()))
                          .configure(one, node));
                })
            .toList();
    settings.refuseUnknownKeys();
  }

  List<Recipient> recipients() {
    return recipients;
  }

  /** A mistyped name would silence a handler. */
  public void checkFeeds(List<String> known) {
    recipients.forEach(
        recipient ->
            recipient.feeds().stream()
                .filter(feed -> !known.contains(feed))
                .forEach(
                    feed -> {
                      throw settings.mistake(
                          recipient.name() + ".feeds", "names \"" + feed + "\", which is no feed");
                    }));
  }

  public List<Outbox.Letter> ofFailedFeed(String feed, String why) {
    return failed("The feed ", feed, why);
  }

  public List<Outbox.Letter> ofFailedFetch(String feed, String why) {
    return failed("A change set of the feed ", feed, why);
  }

  private List<Outbox.Letter> failed(String what, String feed, String why) {
    return address(
        report("feed.failed", ReportHandler.Level.ERROR, what + feed + " failed", why, feed, null),
        null);
  }

  /** Takes one that has a callback, and that has ended or is delayed. */
  Outbox.Letter ofChangeSet(ChangeSetStatus set) {
    boolean ended = set.finishedAt() != null;
    boolean failed = set.status().equals("fail");
    return new Outbox.Letter(
        "",
        null,
        set.callback(),
        new ReportHandler.Report(
            UUID.randomUUID().toString(),
            ended ? "change_set.finished" : "change_set.delayed",
            failed
                ? ReportHandler.Level.ERROR
                : ended ? ReportHandler.Level.INFO : ReportHandler.Level.WARNING,
            "A change set of the feed "
                + set.feed()
                + (failed ? " has failed" : ended ? " is completed" : " is delayed"),
            oneLine(
                "Keys: "
                    + set.keys().size()
                    + set.keys().stream()
                        .collect(groupingBy(KeyOutcome::status, TreeMap::new, counting()))
                        .entrySet()
                        .stream()
                        .map(kind -> ", " + kind.getValue() + " " + kind.getKey())
                        .collect(joining())
                    + "."
                    + (set.message() == null ? "" : " " + set.message())),
            set.feed(),
            ledger.statuses().of(set.imports()).stream()
                .findFirst()
                .<JsonNode>map(Wire.JSON::valueToTree)
                .orElse(null),
            Wire.JSON.valueToTree(set)));
  }

  public List<Outbox.Letter> ofStaleFeed(String feed, Duration longest) {
    return address(
        report(
            "feed.stale",
            ReportHandler.Level.ERROR,
            "The feed " + feed + " has had no good run for too long",
            "It should have had one within "
                + Decimals.plain(BigDecimal.valueOf(longest.toSeconds() / 36, 2))
                + " hours. Check that its source is still filled, and that none of its imports awaits approval.",
            feed,
            null),
        null);
  }

  /** None if the import has gone on again meanwhile. */
  List<Outbox.Letter> ofImport(long id) {
    ImportStatus status = ledger.statuses().withId(id);
    if (status.timedUndo() && status.awaitsStart()) {
      return address(
          report(
              "import.delayed",
              ReportHandler.Level.ERROR,
              "A timed undo has not gone through, and will be tried again",
              text(status),
              null,
              Wire.JSON.valueToTree(status)),
          id);
    }
    if (status.finishedAt() == null && !status.awaitsApproval()) {
      return List.of();
    }
    ImportStatus.Counts counts = status.counts();
    String outcome =
        status.awaitsApproval()
            ? "awaits approval"
            : status.phase().equals("cancelled")
                ? "was cancelled"
                : status.stopped()
                    ? "has stopped"
                    : counts.failed() > 0
                        ? "has "
                            + counts.failed()
                            + " failed "
                            + (counts.failed() == 1 ? "row" : "rows")
                        : "is completed";
    ReportHandler.Level level =
        status.status().equals("completed")
                && !ledger.deliveries().partial(id)
                && !(status.timedUndo() && ledger.timetable().leftAny(id))
            ? ReportHandler.Level.INFO
            : (status.stopped() && !status.phase().equals("cancelled"))
                    || (counts.failed() > 0 && counts.failed() == counts.total())
                ? ReportHandler.Level.ERROR
                : ReportHandler.Level.WARNING;
    String subject =
        "The "
            + status.entityType()
            + (status.mode().equals("preview")
                ? " preview "
                : status.timedUndo() ? " import's timed undo " : " import ")
            + (status.feed() == null ? "by " + status.userId() : "of the feed " + status.feed())
            + " "
            + outcome;
    ReportHandler.Report report =
        report(
            status.awaitsApproval() ? "import.awaiting_approval" : "import.finished",
            level,
            subject,
            text(status),
            status.feed(),
            Wire.JSON.valueToTree(status));
    return Stream.concat(
            address(report, id).stream(),
            Stream.ofNullable(ledger.imports().request(id).callbackUrl())
                .map(url -> new Outbox.Letter("", id, url, report)))
        .toList();
  }

  private String text(ImportStatus status) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Import " + status.uuid() + ", into the store " + status.store() + ".",
                "Rows: "
                    + status.counts().total()
                    + Arrays.stream(RowStatus.values())
                        .filter(kind -> status.counts().of(kind) > 0)
                        .map(kind -> ", " + status.counts().of(kind) + " " + kind)
                        .collect(joining())
                    + "."));
    if (status.stopped()) {
      lines.add(status.errors().get(0));
    }
    status.warnings().forEach(warning -> lines.add("Warning: " + warning));
    ledger.failures().causes(status.id()).stream()
        .limit(MOST_CAUSES)
        .forEach(cause -> lines.add(cause.count() + " failed, such as " + cause.example()));
    if (status.awaitsApproval()) {
      lines.add(
          "Nothing more is written until it is approved, in the console or with: sluice approve "
              + status.uuid());
    }
    return lines.stream().map(Reports::oneLine).collect(joining("\n"));
  }

  private static ReportHandler.Report report(
      String event,
      ReportHandler.Level level,
      String subject,
      String text,
      @Nullable String feed,
      @Nullable JsonNode status) {
    return new ReportHandler.Report(
        UUID.randomUUID().toString(), event, level, oneLine(subject), text, feed, status);
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }

  private List<Outbox.Letter> address(ReportHandler.Report report, @Nullable Long importId) {
    return recipients.stream()
        .filter(
            recipient ->
                report.level().compareTo(recipient.level()) >= 0
                    && (recipient.feeds().isEmpty()
                        || (report.feed() != null && recipient.feeds().contains(report.feed()))))
        .map(recipient -> new Outbox.Letter(recipient.name(), importId, null, report))
        .toList();
  }
}
