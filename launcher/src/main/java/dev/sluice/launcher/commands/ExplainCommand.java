package dev.sluice.launcher.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.client.GatewayClient;
import dev.sluice.launcher.client.Summary;
import dev.sluice.shared.extension.StoreCall;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Tells why a product does not show. */
@Command(
    name = "explain",
    description =
        "Says for each website whether shoppers can find and buy a product, and if not, why. Exits with 1 if they can on none.",
    footerHeading = ImportCommands.EXAMPLES,
    footer = {"  sluice explain KETTLE-1", "  sluice explain KETTLE-1 --store outlet --json"})
public final class ExplainCommand extends GatewayCommand {
  @CommandLine.Parameters(paramLabel = "SKU", description = "In any letter case.")
  String sku = "";

  @CommandLine.Mixin final StoreOption store = new StoreOption();

  @Override
  int run(GatewayClient gateway) {
    JsonNode answer = gateway.get(store.path("/explain?sku=" + StoreCall.encode(sku)));
    output.print(answer, () -> lines(answer).map(Summary::plain).forEach(output.out()::println));
    return answer
            .path("websites")
            .valueStream()
            .anyMatch(website -> website.path("buyable").asBoolean())
        ? 0
        : 1;
  }

  private static Stream<String> lines(JsonNode answer) {
    return Stream.of(
            Stream.of(answer.path("sku").asText() + " (" + answer.path("type").asText() + ")"),
            answer
                .path("websites")
                .valueStream()
                .flatMap(
                    website ->
                        Stream.concat(
                            Stream.of(
                                "  " + website.path("website").asText() + ": " + verdict(website)),
                            website
                                .path("reasons")
                                .valueStream()
                                .map(reason -> "    " + reason.path("message").asText()))),
            answer.path("notes").valueStream().map(JsonNode::asText))
        .flatMap(part -> part);
  }

  private static String verdict(JsonNode website) {
    boolean buyable = website.path("buyable").asBoolean();
    if (website.path("findable").asBoolean()) {
      return buyable ? "shoppers can find and buy it." : "shoppers can find it, but not buy it.";
    }
    return buyable
        ? "shoppers cannot find it, though it can be bought."
        : "shoppers can neither find nor buy it.";
  }
}
