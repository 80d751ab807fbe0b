package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.client.CommandFailed;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands that list and run feeds. */
public final class FeedCommands {
  private FeedCommands() {}

  /** Lists feeds. */
  @Command(
      name = "feeds",
      description = "Lists the feeds, with their last and next runs.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = {"  sluice feeds", "  sluice feeds --json"})
  public static final class FeedList extends GatewayCommand {

    @Override
    boolean onlyReads() {
      return true;
    }

    @Override
    int run(GatewayClient gateway) {
      JsonNode feeds = gateway.get("/V1/feeds");
      output.print(
          feeds,
          () ->
              output.table(
                  feeds,
                  List.of("NAME", "SCHEDULE", "NEXT RUN", "LAST RUN", ""),
                  feed ->
                      List.of(
                          feed.path("name").asText(),
                          feed.path("schedule").asText("-"),
                          feed.path("next_run").asText("-"),
                          feed.at("/last_run/time").asText("-").replaceFirst("\\.\\d+", ""),
                          feed.hasNonNull("waiting")
                              ? "waits until "
                                  + feed.at("/waiting/until").asText()
                                  + "  "
                                  + feed.at("/waiting/reason").asText()
                              : feed.at("/last_run/status").asText("")
                                  + "  "
                                  + feed.at("/last_run/message").asText(""))));
      if (feeds.path("items").isEmpty()) {
        output.note("There are none. Name some under \"feeds\" in sluice.yml.");
      }
      return 0;
    }
  }

  /** Runs one feed. */
  @Command(
      name = "run",
      description = "Runs a feed now, and waits for its imports.",
      footerHeading = ImportCommands.EXAMPLES,
      footer = {
        "  sluice run prices",
        "  sluice run prices --force",
        "  sluice run stock --key MUG-1 --key MUG-2"
      })
  public static final class Run extends GatewayCommand {
    @CommandLine.Parameters(paramLabel = "NAME", description = "A feed of sluice.yml.")
    String name = "";

    @CommandLine.Option(
        names = "--force",
        description =
            "Imports the content even if it is the same as last time, or the keys even if the feed is paused.")
    boolean force;

    @CommandLine.Option(
        names = "--key",
        paramLabel = "K",
        description = "Fetches and imports only the record with this key. Repeat it for more.")
    List<String> keys = new ArrayList<>();

    @Override
    int run(GatewayClient gateway) {
      String path = "/V1/feeds/" + StoreCall.encode(name);
      JsonNode answer =
          gateway.post(
              path + "/run?force=" + force,
              keys.isEmpty() ? Wire.object() : Wire.object().putPOJO("keys", keys));
      if (!keys.isEmpty()) {
        return new ChangeSetFollower(gateway, output).follow(path, answer);
      }
      if (answer.path("imports").isEmpty()) {
        output.print(answer, () -> output.out().println(answer.path("message").asText()));
        return 0;
      }
      Set<String> followed = new HashSet<>();
      int worst = 0;
      // An import of missing products may follow, and the files are put away at the end.
      for (JsonNode imports = answer.path("imports"); ; Threads.pause(Duration.ofMillis(200))) {
        for (JsonNode uuid : imports) {
          if (followed.add(uuid.asText())) {
            JsonNode status = output.follow(gateway, uuid.asText());
            worst = Math.max(worst, Summary.exitStatus(status));
            if (Summary.awaitsApproval(status)) {
              return worst;
            }
          }
        }
        JsonNode feed =
            gateway
                .get("/V1/feeds")
                .path("items")
                .valueStream()
                .filter(one -> one.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
        imports = feed.at("/last_run/imports");
        if (feed.at("/last_run/status").asText().equals("fail")
            && feed.at("/last_run").hasNonNull("message")) {
          throw new CommandFailed(Summary.plain(feed.at("/last_run/message").asText()));
        }
        List<String> latest = imports.valueStream().map(JsonNode::asText).toList();
        if (Collections.disjoint(latest, followed)
            || (!feed.path("running").asBoolean() && followed.containsAll(latest))) {
          return worst;
        }
      }
    }
  }
}
