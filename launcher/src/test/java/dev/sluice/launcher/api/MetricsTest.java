package dev.sluice.launcher.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Daemon;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.SandboxOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class MetricsTest extends RigTest {
  private static final Path ALERTS = Path.of("../deploy/alerts.yml").toAbsolutePath();

  @Override
  protected Rig rig(Path folder) {
    return new Rig(
        folder,
        new Shop(SandboxOptions.defaults().products(3)),
        """
        stores: {outlet: {url: "http://127.0.0.1:1", user: a, password: b}}
        tokens: {outlet: {token: outlet-secret, stores: [outlet]}}
        feeds:
          prices: {source: {sourceType: folder, sourceDefinition: prices}, import: {importType: product, importBehaviour: update}}
          sale: {source: {sourceType: folder, sourceDefinition: sale}, import: {importType: product, importBehaviour: update, store: outlet}}
        """,
        Map.of());
  }

  private long value(String series) {
    return (long)
        Double.parseDouble(
            StringUtils.substringBetween(
                rig.api.get("/metrics").text(), "\n" + series + " ", "\n"));
  }

  @Test
  void eachStoreAndFeedHasItsSeriesAndABadRunLeavesTheTimeOfTheGoodOne() throws IOException {
    String good = "sluice_feed_last_good_run_timestamp_seconds{feed=\"prices\",store=\"default\"}";
    assertThat(value(good)).isZero();
    rig.put("prices/a.csv", "sku,price\nSKU-1,11\nSKU-2,12\n", 5);
    Import first = rig.feed("prices").runs("2 completed");
    rig.put("prices/b.csv", "sku,price\nSKU-1,cheap\n", 5);
    rig.feed("prices").runs("1 failed");
    rig.run("sku,price\nSKU-3,13\n", "'mode':'preview'").ended();
    rig.run("sku,price\nSKU-3,13\n", "'mode':'approval'").awaitingApproval();

    assertThat(value(good))
        .isEqualTo(
            Instant.parse(rig.feed("prices").state().path("last_good_run").asText())
                .getEpochSecond());
    assertThat(value("sluice_store_last_good_import_timestamp_seconds{store=\"default\"}"))
        .isEqualTo(Instant.parse(first.status().path("finished_at").asText()).getEpochSecond());
    assertThat(rig.api.get("/metrics").text())
        .contains(
            "sluice_feed_last_run{feed=\"prices\",status=\"fail\",store=\"default\"} 1.0",
            "sluice_feed_last_run{feed=\"prices\",status=\"completed\",store=\"default\"} 0.0",
            "sluice_store_imports{status=\"completed\",store=\"default\"} 1.0",
            "sluice_store_imports{status=\"fail\",store=\"default\"} 1.0",
            "sluice_store_imports{status=\"awaiting_approval\",store=\"default\"} 1.0",
            "sluice_store_imports{status=\"completed\",store=\"outlet\"} 0.0",
            "sluice_store_rows{status=\"completed\",store=\"default\"} 2.0",
            "sluice_store_rows{status=\"failed\",store=\"default\"} 1.0");
  }

  @Test
  void aLimitedTokenSeesOnlyItsStoresAndTheirFeeds() {
    assertThat(new Http(rig.api.base(), "outlet-secret").get("/metrics").text())
        .contains("store=\"outlet\"", "feed=\"sale\"")
        .doesNotContain("store=\"default\"", "prices");
  }

  @Test
  void theExampleAlertsNameSeriesThatExist() throws IOException {
    String metrics = rig.api.get("/metrics").text();
    assertThat(Pattern.compile("sluice_\\w+").matcher(Files.readString(ALERTS)).results())
        .isNotEmpty()
        .allSatisfy(name -> assertThat(metrics).contains("\n" + name.group() + "{"));
  }

  @Test
  void theExampleAlertsFireWhenTheyShould() {
    assertThat(Daemon.run("promtool", "test", "rules", "src/test/resources/alerts-test.yml"))
        .isPresent();
  }
}
