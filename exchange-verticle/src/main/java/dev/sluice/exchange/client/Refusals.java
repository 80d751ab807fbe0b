package dev.sluice.exchange.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.extension.Refusal;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Sorts the store's refusals by whether another try may help. A REST answer is in the store's
 * language, so it is judged by its status, code and parameters.
 */
public final class Refusals {
  /** The words of the database and its driver, which Magento passes on as they are. */
  private static final Pattern DATABASE =
      Pattern.compile(
          "(?i)deadlock|lock wait|try restarting|gone away|current transaction|rolled back transaction|asymmetric transaction");

  /** MySQL's codes for a lock that was not got, a deadlock, and a lost connection. */
  private static final Set<Integer> DATABASE_CODES = Set.of(1205, 1213, 2006);

  /** A queue consumer loads no translations, and reports its races in these words. */
  private static final Pattern QUEUE_RACES =
      Pattern.compile(
          "(?i)could not save source item|unable to be saved|database connection error|linked products data is invalid|couldn't be saved|unique constraint violation|something went wrong");

  private Refusals() {}

  /** For a rejection in a list route's answer. */
  public static Refusal ofRejection(JsonNode rejection) {
    return new Refusal(Refusal.Kind.FINAL, Reply.message(rejection));
  }

  /** For an operation of the queue. */
  public static Refusal ofOperation(String message) {
    return QUEUE_RACES.matcher(message).find()
        ? new Refusal(Refusal.Kind.PASSING, message)
        : ofMessage(message);
  }

  /** For the module's word on an item. */
  public static Refusal ofMessage(String message) {
    return new Refusal(
        DATABASE.matcher(message).find() ? Refusal.Kind.PASSING : Refusal.Kind.FINAL, message);
  }

  static Refusal of(Reply reply) {
    JsonNode body = reply.body();
    if (reply.status() == 413 || reply.status() == 414 || reply.status() == 431) {
      return new Refusal(Refusal.Kind.TOO_LARGE, reply.problem());
    }
    if (body.path("parameters").has("max")) {
      return Refusal.beyond(body.path("parameters").path("max").asInt(), reply.problem());
    }
    if (reply.status() == 404) {
      return new Refusal(Refusal.Kind.NOT_FOUND, reply.problem());
    }
    if (reply.status() / 100 != 4
        || reply.status() == 408
        || DATABASE_CODES.contains(body.path("code").asInt())) {
      return new Refusal(Refusal.Kind.PASSING, reply.problem());
    }
    Refusal refusal = ofMessage(reply.problem());
    return !refusal.mayPass()
            && reply.fromMagento()
            && body.path("parameters").isEmpty()
            && body.path("errors").isEmpty()
        ? Refusal.vague(reply.problem())
        : refusal;
  }
}
