package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AccessTest extends RigTest {
  @Override
  protected Rig rig(Path folder) {
    Shop one = new Shop();
    return new Rig(
        folder,
        one,
        "stores: {outlet: {"
            + one.yaml()
            + "}}\nhttp: {maxRequestMegabytes: 1, maxUploadMegabytes: 1}\n"
            + "tokens: {viewer: {token: look, readOnly: true}, erp: {token: push, stores: [outlet]}, late: {token: unused}}\n",
        Map.of());
  }

  private Http as(String token) {
    return new Http(rig.api.base(), token);
  }

  @Test
  void aTokenDoesOnlyWhatItMayAndGuessingIsStopped() {
    Import main = rig.run(Rig.NEW + "\nOWN-1,Own one,1\n").endsWith("1 completed");
    assertThat(as("look").get(main.path()).ok().path("user_id").asText()).isEqualTo("default");
    assertThat(as("look").post(main.path() + "/retry", "").status()).isEqualTo(403);
    assertThat(as("push").get(main.path()).status()).isEqualTo(404);
    assertThat(as("push").get("/V1/import/operation/" + main.row(2).path("uuid").asText()).status())
        .isEqualTo(404);
    assertThat(as("push").get("/V1/stores/default/export?type=stock").status()).isEqualTo(403);
    assertThat(
            as("push")
                .post("/V1/import/csv", Import.request("sku\nA\n".getBytes(UTF_8), ""))
                .status())
        .isEqualTo(403);
    Import own =
        Import.start(as("push"), "sku,price\nOWN-1,2\n", "'store':'outlet'")
            .endsWith("1 completed");
    assertThat(as("push").get("/V1/imports").ok().path("items").findValuesAsText("user_id"))
        .containsExactly("erp");
    assertThat(rig.api.get("/V1/imports?pageSize=2").ok().path("items").findValuesAsText("uuid"))
        .containsExactly(own.uuid(), main.uuid());

    assertThat(
            IntStream.range(0, 25).map(i -> as("guess" + i).get("/V1/imports").status()).distinct())
        .containsExactly(401, 429);
    assertThat(as("unused").get("/V1/imports").status()).isEqualTo(429);
    assertThat(as("look").get("/V1/imports").status()).isEqualTo(200);
  }

  @Test
  void aBodyOverTheLimitIsRefusedWithTheSettingsName() {
    Http.Answer request = rig.api.post("/V1/import/csv", Import.request(new byte[1 << 20], ""));
    Http.Answer upload =
        rig.api.post("/V1/import/source", new ByteArrayInputStream(new byte[(1 << 20) + 1]));
    assertThat(List.of(request.status(), upload.status())).containsOnly(413);
    assertThat(request.text()).contains("maxRequestMegabytes");
    assertThat(upload.text()).contains("maxUploadMegabytes");
  }

  @Test
  void theDescriptionAndItsPageNeedNoTokenAndNoOtherHost() {
    assertThat(as("").get("/openapi.yaml").text()).startsWith("openapi: 3");
    List<String> links =
        Pattern.compile("(?:src|href)=\"([^\"]+)")
            .matcher(as("").get("/docs").text())
            .results()
            .map(link -> link.group(1))
            .filter(link -> !link.startsWith("data:"))
            .toList();
    assertThat(links)
        .isNotEmpty()
        .allSatisfy(
            link ->
                assertThat(as("").get(URI.create("/docs").resolve(link).toString()).status())
                    .isEqualTo(200));
  }
}
