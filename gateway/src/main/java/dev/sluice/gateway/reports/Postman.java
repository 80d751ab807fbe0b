package dev.sluice.gateway.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Outbox;
import dev.sluice.gateway.people.Caller;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.ReportHandler;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.web.AddressPolicy;
import dev.sluice.shared.web.Downloader;
import dev.sluice.shared.web.Urls;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the reports in the outbox, and tries again ever more slowly where that fails. */
public final class Postman {
  private static final Logger LOG = LoggerFactory.getLogger(Postman.class);
  private static final int AT_ONCE = 8;
  private static final Duration GIVE_UP = Duration.ofDays(3);
  private static final int MOST_ATTACHED_BYTES = 5 << 20;

  private final Ledger ledger;
  private final Reports reports;
  private final Map<String, ReportHandler.Sender> senders = new HashMap<>();
  private final Downloader callbacks;
  private final Function<String, Optional<String>> tokenOf;
  private final Set<Long> sending = ConcurrentHashMap.newKeySet();

  /**
   * A callback is signed with what the caller knows: the token that started its import or change
   * set, or the hash of one that the ledger keeps no more of. An account has no such secret.
   */
  public Postman(NodeContext node, Ledger ledger, Reports reports, String mainToken) {
    this.ledger = ledger;
    this.reports = reports;
    reports.recipients().forEach(recipient -> senders.put(recipient.name(), recipient.sender()));
    this.callbacks = new Downloader(node.bus().vertx(), new AddressPolicy(node.settings()));
    this.tokenOf =
        user ->
            node.settings().tokens().stream()
                .filter(token -> token.name().equals(user))
                .map(Settings.Token::secret)
                .findFirst()
                .or(() -> ledger.tokens().hashOf(user))
                .or(() -> Optional.of(mainToken).filter(main -> !user.startsWith(Caller.ACCOUNT)));
  }

  /** Starts what is due, each on a thread of its own, so that a slow receiver holds up no other. */
  public synchronized void round() {
    ledger.outbox().collect(reports::ofImport);
    ledger.changeSets().collect(reports::ofChangeSet);
    for (Outbox.Claimed claimed :
        ledger
            .outbox()
            .claim(
                Stream.concat(senders.keySet().stream(), Stream.of("")).collect(toSet()),
                AT_ONCE - sending.size())) {
      if (sending.add(claimed.id())) {
        Threads.start(
            () -> {
              try {
                deliver(claimed);
              } catch (HandedBack e) {
                LOG.info("A report may be sent again: {}", e.getMessage());
              } finally {
                sending.remove(claimed.id());
              }
            });
      }
    }
  }

  /** One last round, for a gateway that is stopping. */
  public void finish(Duration grace) {
    try {
      round();
    } catch (HandedBack e) {
      LOG.info("Reports wait for the next start: {}", e.getMessage());
    }
    for (Instant end = Instant.now().plus(grace);
        !sending.isEmpty() && Instant.now().isBefore(end); ) {
      Threads.pause(Duration.ofMillis(50));
    }
  }

  private void deliver(Outbox.Claimed claimed) {
    Outbox.Letter letter = claimed.letter();
    try {
      senderOf(letter).send(letter.report(), () -> failedRows(letter));
    } catch (IOException | RuntimeException e) {
      boolean again = claimed.age().compareTo(GIVE_UP) < 0;
      LOG.warn(
          "The report \"{}\" did not reach {}, and is {}: {}",
          letter.report().subject(),
          letter.callback() == null ? letter.handler() : "its callback",
          again ? "tried again" : "given up",
          Causes.of(e));
      if (again) {
        ledger
            .outbox()
            .putOff(
                claimed.id(),
                Duration.ofSeconds(Math.min(3600, 1L << Math.min(claimed.attempts() - 1, 12))));
        return;
      }
    }
    ledger.outbox().remove(claimed.id());
  }

  private ReportHandler.Sender senderOf(Outbox.Letter letter) {
    return letter.callback() == null
        ? requireNonNull(senders.get(letter.handler()))
        : new Webhook(
            callbacks,
            Urls.parse(letter.callback()).orElseThrow(),
            tokenOf
                .apply(
                    requireNonNullElse(letter.report().changeSet(), letter.report().status())
                        .path("user_id")
                        .asText())
                .orElse(null));
  }

  private Optional<byte[]> failedRows(Outbox.Letter letter) {
    JsonNode status = letter.report().status();
    if (letter.importId() == null
        || status == null
        || status.path("counts").path("failed").asInt() == 0
        || ledger.statuses().find(status.path("uuid").asText()).isEmpty()) {
      return Optional.empty();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean whole =
        new FailedCsv(ledger, letter.importId())
            .parts()
            .allMatch(
                part -> {
                  bytes.writeBytes(part.getBytes(UTF_8));
                  return bytes.size() <= MOST_ATTACHED_BYTES;
                });
    return whole ? Optional.of(bytes.toByteArray()) : Optional.empty();
  }
}
