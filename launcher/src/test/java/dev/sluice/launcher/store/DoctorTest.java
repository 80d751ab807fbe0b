package dev.sluice.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.RigTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest extends RigTest {
  private List<String> troubles() {
    return rig.api
        .get("/V1/stores/default/doctor")
        .ok()
        .path("findings")
        .valueStream()
        .filter(finding -> !finding.path("level").asText().equals("ok"))
        .map(
            finding ->
                finding.path("level").asText()
                    + " "
                    + finding.path("check").asText()
                    + ": "
                    + finding.path("message").asText())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "3, , ok, would take a plain new product",
    "3, url_key, warning, url_key",
    "2, , warning, single saves"
  })
  void theModuleIsAskedForItsVersionAndAboutAPlainProduct(
      int version, String ownBackend, String level, String words) {
    shop.faults().moduleVersion(version);
    shop.faults().ownBackends(Stream.ofNullable(ownBackend).toArray(String[]::new));
    try {
      JsonNode findings = rig.api.get("/V1/stores/default/doctor").ok().path("findings");
      assertThat(findings)
          .filteredOn(finding -> finding.path("message").asText().startsWith("Version " + version))
          .singleElement()
          .satisfies(
              finding -> {
                assertThat(finding.path("level").asText()).isEqualTo(level);
                assertThat(finding.path("message").asText()).contains(words);
              });
      assertThat(findings.toString()).contains("2.4");
      assertThat(shop.has("sluice-doctor-new-product")).isFalse();
    } finally {
      shop.faults().module(false);
      shop.faults().ownBackends();
    }
  }

  @Test
  void eachFaultIsNamedWithItsRemedy() {
    assertThat(troubles()).isEmpty();
    shop.faults().stopConsumer();
    shop.faults().inputLimit(20, 300);
    shop.faults().denyResource("Magento_Catalog::categories");
    assertThat(troubles())
        .satisfiesExactly(
            rights ->
                assertThat(rights)
                    .startsWith("fault rights")
                    .contains("Magento_Catalog::categories"),
            consumer ->
                assertThat(consumer)
                    .startsWith("warning queue consumer")
                    .contains("async.operations.all"),
            limits ->
                assertThat(limits)
                    .startsWith("warning input limits")
                    .contains("complex_array_limit"));
    shop.faults().startConsumer();
    shop.faults().inputLimit(0, 0);
    shop.faults().allowAllResources();
  }
}
