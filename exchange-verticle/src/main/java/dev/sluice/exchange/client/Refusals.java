package dev.sluice.exchange.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.extension.Refusal;
import java.util.regex.Pattern;

/** Sorts the store's refusals by whether another try may help. */
public final class Refusals {
  /** Magento reports its races and deadlocks as a 400, like any bad input. */
  private static final Pattern PASSING =
      Pattern.compile(
          "(?i)deadlock|lock wait|try restarting|gone away|could not save source item|could not save prices|could not save tier|unable to be saved|"
              + "linked products data is invalid|couldn't be saved|unique constraint violation|something went wrong|current transaction|rolled back transaction|asymmetric transaction");

  private static final Pattern TOO_LARGE =
      Pattern.compile("Maximum (items of type|SearchCriteria pageSize)");

  private Refusals() {}

  /** For a rejection in a list route's answer. */
  public static Refusal ofRejection(JsonNode rejection) {
    return new Refusal(Refusal.Kind.FINAL, Reply.message(rejection));
  }

  public static Refusal ofMessage(String message) {
    return new Refusal(
        PASSING.matcher(message).find() ? Refusal.Kind.PASSING : Refusal.Kind.FINAL, message);
  }

  static Refusal of(Reply reply) {
    if (reply.status() == 413
        || reply.status() == 414
        || reply.status() == 431
        || TOO_LARGE.matcher(reply.problem()).find()) {
      return new Refusal(Refusal.Kind.TOO_LARGE, reply.problem());
    }
    if (reply.status() == 404) {
      return new Refusal(Refusal.Kind.NOT_FOUND, reply.problem());
    }
    return reply.status() / 100 == 4 && reply.status() != 408
        ? ofMessage(reply.problem())
        : new Refusal(Refusal.Kind.PASSING, reply.problem());
  }
}
