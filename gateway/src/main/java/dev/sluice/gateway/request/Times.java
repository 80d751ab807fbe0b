package dev.sluice.gateway.request;

import dev.sluice.gateway.changes.Undos;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.request.Timing;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the times in a request. */
public final class Times {
  private static final int LAST_YEAR = 9999;

  private Times() {}

  /** A time with no offset is a fault, since the client's zone need not be the gateway's. */
  public static Optional<Instant> read(Keys keys, String name) {
    return keys.text(name)
        .flatMap(
            text -> {
              // In a query, a plus that was not escaped arrives as a space.
              Optional<Instant> time =
                  parse(text.replaceFirst("(T[\\d:.]+) (?=\\d\\d:\\d\\d$)", "$1+"));
              if (time.isEmpty()) {
                keys.fault(
                    name,
                    parse(text + "Z").isPresent()
                        ? "has no offset, so it could be meant for any time zone. Add one, as in "
                            + text
                            + "+01:00, or Z for UTC."
                        : "must be a time in ISO 8601 with an offset, such as 2030-11-29T08:00:00+01:00.");
              }
              return time;
            });
  }

  /** Adds a fault for an {@code undoAt} that is not after the start. */
  public static void checkOrder(Keys keys, @Nullable String startAt, Instant undoAt) {
    if (startAt != null && !undoAt.isAfter(Instant.parse(startAt))) {
      keys.fault("undo_at", "must lie after startAt, which is " + startAt + ".");
    }
  }

  /** Adds a fault for an {@code undoAt} that has passed. */
  public static void checkFuture(Keys keys, Instant undoAt) {
    if (!undoAt.isAfter(Instant.now())) {
      keys.fault("undo_at", "must lie in the future, and " + undoAt + " has passed.");
    }
  }

  /** Null for an import that has neither time. A preview writes nothing, so it has no start. */
  static @Nullable Timing timing(
      Keys options, Oversight.Mode mode, String type, Behaviour behaviour) {
    boolean preview = mode == Oversight.Mode.PREVIEW;
    String startAt =
        read(options, "start_at").filter(time -> !preview).map(Instant::toString).orElse(null);
    Optional<Instant> undoAt = read(options, "undo_at");
    if (undoAt.isPresent()) {
      checkOrder(options, startAt, undoAt.get());
      (preview
              ? Optional.of("A preview writes nothing to take back.")
              : Undos.whyNotTimed(type, behaviour))
          .ifPresent(why -> options.fault("undo_at", "cannot be set. " + why));
    }
    return startAt == null && undoAt.isEmpty()
        ? null
        : new Timing(startAt, undoAt.map(Instant::toString).orElse(null));
  }

  private static Optional<Instant> parse(String text) {
    try {
      return Optional.of(OffsetDateTime.parse(text))
          .filter(time -> time.getYear() > 1 && time.getYear() < LAST_YEAR)
          .map(time -> time.toInstant().truncatedTo(ChronoUnit.MILLIS));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
