package dev.sluice.launcher.store;

import static dev.sluice.launcher.rig.Http.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.Authority;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Neighbour;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.shared.bus.Threads;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stores that are set up over the API, on a node whose settings have none. */
class ConsoleStoreTest extends RigTest {
  private static final Map<String, String> KEY = Map.of("SLUICE_SECRET_KEY", "k".repeat(32));

  private final int clusterPort = Sluice.freePort();

  @Override
  protected Rig rig(Path folder) {
    Shop one = new Shop();
    Map<String, String> more = new HashMap<>(KEY);
    one.environment().keySet().forEach(name -> more.put(name, ""));
    more.put("SLUICE_CLUSTER_PORT", "" + clusterPort);
    return new Rig(folder, one, "", more);
  }

  private static ObjectNode keys(Shop at) {
    return json(
        "{'url':'"
            + at.store().url()
            + "','user':'admin','password':'sandbox','queue_wait_seconds':1}");
  }

  private Http.Answer put(String name, JsonNode keys) {
    return rig.api.send("PUT", "/V1/stores/" + name, keys);
  }

  private Http.Answer delete(String name) {
    return rig.api.send("DELETE", "/V1/stores/" + name, null);
  }

  private static JsonNode listed(Http api, String name) {
    return api.get("/V1/stores")
        .ok()
        .path("items")
        .valueStream()
        .filter(store -> store.path("name").asText().equals(name))
        .findFirst()
        .orElse(json("{}"));
  }

  private static String row(String sku) {
    return Rig.NEW + "\n" + sku + ",Item " + sku + ",10\n";
  }

  @Test
  void aStoreIsTriedSavedUsedAtOnceAndItsSecretsNeverShow() {
    assertThat(rig.api.post("/V1/stores/main/doctor", keys(shop).put("password", "wrong")).text())
        .contains("refused the login", "Check the user and the password");
    ObjectNode keys = keys(shop).setAll(json("{'headers':{'X-Key':'open sesame'}}"));
    JsonNode saved = put("main?new=true", keys).ok();
    rig.run(row("MAIN-1"), "'store':'main'").endsWith("1 completed");
    assertThat(shop.has("MAIN-1")).isTrue();
    assertThat(saved).isEqualTo(listed(rig.api, "main"));
    assertThat(saved.path("origin").asText()).isEqualTo("console");
    assertThat(saved.at("/settings/password").asText()).isEqualTo("(hidden)");
    assertThat(saved + Databases.run(rig.databaseUrl, "select json_agg(s) from typed_stores s"))
        .doesNotContain("sandbox", "sesame");
    assertThat(put("main?new=true", keys).status()).isEqualTo(409);
    String viewer =
        rig.api
            .post("/V1/tokens", json("{'name':'v','role':'viewer'}"))
            .ok()
            .path("token")
            .asText();
    assertThat(listed(new Http(rig.api.base(), viewer), "main").path("settings").isNull()).isTrue();

    ObjectNode guarded = ((ObjectNode) saved.path("settings")).deepCopy();
    put("main", guarded.setAll(json("{'guards':{'maxPriceChangePercent':5}}"))).ok();
    Import held = rig.run("sku,price\nMAIN-1,99\n", "'store':'main'").awaitingApproval();
    assertThat(delete("main").text()).contains("are open", held.uuid());
    held.approve().endsWith("1 completed");
    delete("main").ok();
    assertThat(rig.api.get("/V1/session").ok().path("stores").toString()).doesNotContain("main");
  }

  @Test
  void anotherAddressGetsNoSavedSecretAndNoEarlierImport() {
    try (Shop next = new Shop()) {
      put("moving", keys(shop)).ok();
      Import done = rig.run(row("MOVE-1") + "MOVE-2,Two,no price\n", "'store':'moving'").ended();
      Import open = rig.run(row("MOVE-3"), "'store':'moving','mode':'approval'").awaitingApproval();
      ObjectNode hidden = keys(next).put("password", "(hidden)");
      assertThat(put("moving", hidden).text()).contains("entered again");
      assertThat(rig.api.post("/V1/stores/moving/doctor", hidden).status()).isEqualTo(400);
      assertThat(put("moving", keys(next)).text()).contains("another address", open.uuid());
      rig.api.post(open.path() + "/cancel", "").ok();
      open.ended();
      put("moving", keys(next)).ok();

      assertThat(rig.api.post(done.path() + "/undo", "").text()).contains("another address now");
      rig.api.post(done.path() + "/retry", "");
      done.waitingFor("will not write");
      assertThat(next.store().calls()).isEmpty();
      put("moving", keys(shop)).ok();
      done.ended().undo("{}").endsWith("1 completed");
    }
  }

  @Test
  void aStoreNamedDefaultTakesTheSandboxesPlace() {
    assertThat(listed(rig.api, "default").path("origin").asText()).isEqualTo("sandbox");
    assertThat(delete("default").status()).isEqualTo(409);
    Import tried = rig.run(row("TRY-1"), "'mode':'approval'").awaitingApproval();
    put("default?new=true", keys(shop)).ok();
    rig.run(row("REAL-1")).endsWith("1 completed");
    assertThat(tried.approve().stopped()).contains("sandbox");
    assertThat(shop.has("REAL-1")).isTrue();
    assertThat(shop.has("TRY-1")).isFalse();
    delete("default").ok();
    assertThat(listed(rig.api, "default").path("origin").asText()).isEqualTo("sandbox");
  }

  @Test
  void aCommandsNodeHasTheStoresAndKeepsItsOwnRulesOnAddresses(@TempDir Path folder) {
    put("inner", keys(shop)).ok();
    shop.store().clearCalls();
    try (Neighbour strict = Neighbour.onLedger(folder, rig.databaseUrl, KEY)) {
      Http.Answer refused = strict.api().send("PUT", "/V1/stores/more", keys(shop));
      assertThat(refused.status()).isEqualTo(400);
      assertThat(refused.text()).contains("SLUICE_ALLOWED_HOSTS");
      assertThat(Import.start(strict.api(), row("IN-1"), "'store':'inner'").stopped())
          .contains("SLUICE_ALLOWED_HOSTS");
      assertThat(shop.store().calls()).isEmpty();
    }
  }

  @Test
  void aNodeWithAnotherKeyTakesNoWorkAndSaysWhy(@TempDir Path folder) {
    put("sealed", keys(shop)).ok();
    try (Neighbour stranger = Neighbour.onLedger(folder, rig.databaseUrl, Map.of())) {
      JsonNode store = listed(stranger.api(), "sealed");
      assertThat(store.path("reachable").asBoolean()).isFalse();
      assertThat(store.path("problem").asText()).contains("SLUICE_SECRET_KEY");
      Import waiting =
          Import.start(stranger.api(), row("KEY-1"), "'store':'sealed'")
              .waitingFor("SLUICE_SECRET_KEY");
      stranger.api().post(waiting.path() + "/cancel", "").ok();
    }
  }

  @Test
  void aWorkerThatJoinsLaterGetsTheStoresAndItsOwnAreReadOnly(@TempDir Path folder)
      throws IOException {
    put("early", keys(shop)).ok();
    Map<String, String> environment = new HashMap<>(KEY);
    Path settings =
        Files.writeString(folder.resolve("sluice.yml"), "stores: {own: {" + shop.yaml() + "}}");
    environment.put("SLUICE_CONFIG", settings.toString());
    try (Neighbour worker = Neighbour.exchange(folder, clusterPort, environment)) {
      worker.node().awaitGateway();
      await().atMost(Import.PATIENCE).until(() -> nodesWith("early") == 2);
      put("late", keys(shop)).ok();
      assertThat(nodesWith("late")).isEqualTo(2);
      assertThat(listed(rig.api, "own").path("origin").asText()).isEqualTo("settings");
      assertThat(put("own", keys(shop)).text()).contains("read-only");
      assertThat(delete("own").status()).isEqualTo(409);
    }
  }

  private long nodesWith(String store) {
    return rig.api.get("/V1/cluster").ok().findValues("stores").stream()
        .filter(stores -> stores.toString().contains(store))
        .count();
  }

  @Test
  void aPastedCertificateIsTrustedAndANewOneGetsNoSavedSecret(@TempDir Path folder)
      throws IOException {
    Authority authority = new Authority(folder);
    Authority.Issued issued = authority.issue("127.0.0.1");
    Vertx vertx = Vertx.vertx();
    try {
      int port =
          Threads.await(
                  vertx
                      .createHttpServer(
                          new HttpServerOptions()
                              .setSsl(true)
                              .setKeyCertOptions(
                                  new PemKeyCertOptions()
                                      .setCertPath(issued.certificate().toString())
                                      .setKeyPath(issued.key().toString())))
                      .requestHandler(request -> request.response().setStatusCode(404).end())
                      .listen(0, "127.0.0.1"))
              .actualPort();
      ObjectNode keys = keys(shop).put("url", "https://127.0.0.1:" + port);
      put("private", keys).ok();
      assertThat(rig.api.get("/V1/stores/private/doctor").text()).contains("paste that authority");
      keys.put("certificate", Files.readString(authority.certificate));
      assertThat(rig.api.post("/V1/stores/private/doctor", keys).text())
          .contains("The store answers");
      assertThat(put("private", keys.put("password", "(hidden)")).text()).contains("entered again");
    } finally {
      Threads.await(vertx.close());
    }
  }
}
