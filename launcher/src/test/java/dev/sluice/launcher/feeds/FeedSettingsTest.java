package dev.sluice.launcher.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.settings.BadSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedSettingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "schedule: '61 * * * *' | | feeds.a.schedule is no cron",
        "timeZone: Mars/Olympus | | feeds.a.timeZone",
        "shedule: '* * * * *' | | Did you mean \"\"schedule",
        "convertingRules: [{identifier: nope, applyTo: [sku]}] | | is not a known identifier",
        "missing: disable | , mach: x | feeds.a.source.mach",
        "missing: sell | | disable, out_of_stock"
      })
  void aMistakeInAFeedStopsTheStartAndIsNamed(String feed, String source, String words) {
    try (Shop shop = new Shop()) {
      assertThatThrownBy(
              () ->
                  new Rig(
                      folder,
                      shop,
                      "feeds: {a: {"
                          + feed
                          + ", import: {importType: stock, importBehaviour: add}, source: {sourceType: folder, sourceDefinition: in"
                          + Objects.toString(source, "")
                          + "}}}",
                      Map.of()))
          .isInstanceOf(BadSettings.class)
          .hasMessageContaining(words.replace("\"\"", "\""));
    }
  }

  @Test
  void theExampleSettingsAreSound() throws IOException {
    String yaml = Files.readString(Path.of("../examples/sluice.yml"));
    Map<String, String> variables = new HashMap<>();
    Pattern.compile("\\$\\{(\\w+)")
        .matcher(yaml)
        .results()
        .forEach(
            match -> variables.put(match.group(1), Path.of("pom.xml").toAbsolutePath().toString()));
    // With no schedules, nothing reaches out to the example hosts.
    try (Rig rig =
        new Rig(folder, new Shop(), yaml.replaceAll("(?m)^ *schedule:.*", ""), variables)) {
      assertThat(
              rig.api
                  .get("/V1/feeds")
                  .ok()
                  .path("items")
                  .valueStream()
                  .map(feed -> feed.path("name").asText()))
          .containsExactly("catalogue", "stock", "supplier-prices");
    }
  }
}
