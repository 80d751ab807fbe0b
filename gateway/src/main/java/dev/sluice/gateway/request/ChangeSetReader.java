package dev.sluice.gateway.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.KeyedRuns;
import dev.sluice.shared.fault.RowFault;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the keys of a change set. */
public final class ChangeSetReader {
  private static final int LONGEST_KEY = 255;

  private ChangeSetReader() {}

  /** Whether a body asks for a change set, even if it does so wrongly. */
  public static boolean asked(Keys body) {
    return body.json().propertyStream().anyMatch(entry -> entry.getKey().matches("(?i)keys?"))
        || !body.node("callback_url", "callback").isMissingNode();
  }

  /** Each once, in their order. They are sound only if the body has no faults afterwards. */
  public static List<String> keys(Keys body) {
    JsonNode given = body.node("keys");
    List<String> keys = given.valueStream().map(key -> key.asText().strip()).distinct().toList();
    problem(given, keys).ifPresent(problem -> body.fault("keys", problem));
    return keys;
  }

  private static Optional<String> problem(JsonNode given, List<String> keys) {
    if (!given.isArray() || given.isEmpty()) {
      return Optional.of(
          "must be a list of at least one key, such as [\"MUG-1\"]. To run the whole feed, send no body.");
    }
    if (!given.valueStream().allMatch(key -> key.isTextual() || key.isIntegralNumber())) {
      return Optional.of("may hold only texts and whole numbers.");
    }
    if (keys.size() > KeyedRuns.MOST_KEYS) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "has %,d keys, and a call takes %,d. Send them in several calls.",
              keys.size(),
              KeyedRuns.MOST_KEYS));
    }
    return keys.stream()
        .filter(
            key ->
                key.isEmpty()
                    || key.length() > LONGEST_KEY
                    || key.chars().anyMatch(Character::isISOControl))
        .findFirst()
        .map(
            key ->
                "holds "
                    + RowFault.quote(key)
                    + ". A key has 1 to "
                    + LONGEST_KEY
                    + " characters, on one line.");
  }
}
