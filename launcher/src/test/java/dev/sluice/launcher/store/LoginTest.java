package dev.sluice.launcher.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.SandboxStore;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoginTest extends RigTest {
  @Override
  protected Rig rig(Path folder) {
    Shop one = new Shop();
    String keys =
        "url: '"
            + one.store().url()
            + "', consumerKey: "
            + SandboxStore.CONSUMER_KEY
            + ", consumerSecret: "
            + SandboxStore.CONSUMER_SECRET
            + ", accessToken: "
            + SandboxStore.ACCESS_TOKEN;
    return new Rig(
        folder,
        one,
        """
        stores:
          signed: {%s, accessTokenSecret: '${SECRET}'}
          missigned: {%s, accessTokenSecret: wrong}
          mistyped: {%s}
          elsewhere: {url: '%s/blog', user: admin, password: sandbox}
        """
            .formatted(keys, keys, one.yaml().replace("sandbox", "hunter2"), one.store().url()),
        Map.of("SECRET", SandboxStore.ACCESS_TOKEN_SECRET));
  }

  @Test
  void anIntegrationsKeysSignEveryCallEvenForOddSkus() {
    String skus =
        IntStream.range(0, 12)
            .mapToObj(i -> "\"O/" + i + ", é+*~\"")
            .collect(joining("%1$s\n", "", "%1$s\n"));
    rig.run("sku,name,price,qty\n" + skus.formatted(",Odd,1,5"), "'store':'signed'")
        .endsWith("12 completed");
    rig.run("sku,allow_backorders\n\"O/0, é+*~\",1\n", "'store':'signed'").endsWith("1 completed");
    rig.run(
            "sku\n" + skus.formatted(""),
            "'store':'signed','channel':'rest','importBehaviour':'delete'")
        .endsWith("12 completed");
    assertThat(shop.store().calls())
        .noneMatch(call -> call.status() == 401 && call.path().contains("stockItems"));
  }

  @Test
  void aWrongLoginEndsTheImportAndSaysWhatToDo() {
    shop.store().clearCalls();
    assertThat(rig.run("sku\nA\n", "'store':'mistyped'").stopped())
        .contains("refused the login", "SLUICE_STORE_PASSWORD")
        .doesNotContain("hunter2");
    assertThat(shop.store().calls()).as("More tries would lock the account").hasSize(1);
    assertThat(rig.run("sku\nA\n", "'store':'missigned'").stopped()).contains("OAuth keys");
    assertThat(rig.run("sku\nA\n", "'store':'elsewhere'").stopped())
        .contains("no Magento REST API");
  }
}
