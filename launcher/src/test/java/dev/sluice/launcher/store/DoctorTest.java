package dev.sluice.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.RigTest;
import java.util.List;
import org.junit.jupiter.api.Test;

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
  }
}
