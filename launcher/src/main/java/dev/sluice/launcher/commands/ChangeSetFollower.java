package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.extension.StoreCall;
import java.util.List;
import java.util.Set;

/** Follows a change set to its end, and shows its imports and the keys that did not land. */
record ChangeSetFollower(GatewayClient gateway, Output output) {
  private static final Set<String> LANDED = Set.of("completed", "unchanged", "skipped");

  /** Takes the feed's path and the gateway's answer to the keys. Returns the exit status. */
  int follow(String feed, JsonNode accepted) {
    String path = feed + "/change-sets/" + StoreCall.encode(accepted.path("uuid").asText());
    JsonNode set = accepted;
    if (waitsItsTurn(set)) {
      output.note("The keys are stored, and wait for their turn.");
    }
    while (waitsItsTurn(set)) {
      set = gateway.get(path + "?wait=1");
    }
    if (set.path("imports").isEmpty() && set.hasNonNull("message")) {
      throw new CommandFailed(
          Summary.plain(set.path("message").asText())
              + (set.hasNonNull("finished_at")
                  ? ""
                  : " The keys are stored, and a running gateway imports them when it can."));
    }
    for (JsonNode uuid : set.path("imports")) {
      JsonNode status = output.follow(gateway, uuid.asText());
      if (Summary.awaitsApproval(status)) {
        return Summary.exitStatus(status);
      }
    }
    while (!set.hasNonNull("finished_at")) {
      set = gateway.get(path + "?wait=10");
    }
    return tell(set);
  }

  private int tell(JsonNode set) {
    List<JsonNode> others =
        set.path("keys")
            .valueStream()
            .filter(key -> !LANDED.contains(key.path("status").asText()))
            .toList();
    output.print(
        set,
        () ->
            others.forEach(
                key ->
                    output
                        .out()
                        .println(
                            Summary.plain(
                                key.path("key").asText()
                                    + ": "
                                    + key.path("message").asText(set.path("message").asText())))));
    return set.path("status").asText().equals("fail")
            || others.stream().anyMatch(key -> key.path("status").asText().equals("not_found"))
        ? 1
        : 0;
  }

  private static boolean waitsItsTurn(JsonNode set) {
    return set.path("status").asText().equals("waiting") && !set.hasNonNull("message");
  }
}
