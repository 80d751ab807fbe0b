package dev.sluice.launcher.api;

import static dev.sluice.launcher.rig.Http.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.Backups;
import dev.sluice.gateway.ledger.DatabaseUrl;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Neighbour;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.text.Digests;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes are made on one gateway, and people use another. */
class PeopleTest extends RigTest {
  private static final String PASSWORD = "long enough";

  private Neighbour other;

  @Override
  protected Rig rig(Path folder) {
    Shop one = new Shop();
    Rig first =
        new Rig(
            folder,
            one,
            "stores: {outlet: {" + one.yaml() + "}}\ntokens: {erp: {token: push}}\n",
            Map.of("SLUICE_TRUSTED_PROXIES", "127.0.0.1"));
    other =
        Neighbour.onLedger(
            folder.resolve("other"),
            first.databaseUrl,
            Map.of("SLUICE_ALLOWED_HOSTS", "127.0.0.1"));
    return first;
  }

  @AfterAll
  void stopOther() {
    other.close();
  }

  private Http.Answer put(String name, String keys) {
    return rig.api.send("PUT", "/V1/accounts/" + name, json("{" + keys + "}"));
  }

  private Http.Answer signIn(String name, String password, String... headers) {
    return new Http(rig.api.base(), "")
        .send(
            "POST",
            "/V1/session",
            json("{'name':'" + name + "','password':'" + password + "'}"),
            headers);
  }

  private Http session(String name) {
    return new Http(other.api().base(), signIn(name, PASSWORD).ok().path("token").asText());
  }

  private Http account(String name, String rights) {
    put(name, rights + ",'password':'" + PASSWORD + "'").ok();
    return session(name);
  }

  private Http token(String name, String rights) {
    JsonNode made = rig.api.post("/V1/tokens", json("{'name':'" + name + "'," + rights + "}")).ok();
    return here(new Http("", made.path("token").asText()));
  }

  private Http here(Http caller) {
    return new Http(rig.api.base(), caller.token());
  }

  private static int status(Http caller) {
    return caller.get("/V1/session").status();
  }

  @Test
  void anAccountSignsInImportsUnderItsNameAndSignsOut() {
    Http anna = here(account("Anna", "'role':'editor','stores':['outlet']"));
    assertThat(anna.get("/V1/session").ok())
        .isEqualTo(
            json(
                "{'name':'Anna','user_id':'user:Anna','kind':'account','role':'editor','read_only':false,'limited':true,'stores':['outlet']}"));
    Import own =
        Import.start(anna, Rig.NEW + "\nANNA-1,Anna one,1\n", "'store':'outlet'")
            .endsWith("1 completed");
    assertThat(own.status().path("user_id").asText()).isEqualTo("user:Anna");
    assertThat(own.status().path("user_type").asInt()).isEqualTo(2);
    assertThat(anna.get("/V1/stores").ok().findValuesAsText("name")).containsExactly("outlet");
    assertThat(anna.get("/V1/stores/default/doctor").text()).contains("The account \\\"Anna");
    assertThat(put("anna?new=true", "'role':'viewer'").status()).isEqualTo(409);
    assertThat(
            Databases.run(
                rig.databaseUrl,
                "select json_agg(a)::text || json_agg(s) from accounts a, sessions s"))
        .doesNotContain(PASSWORD, anna.token());

    Http second = session("anna");
    anna.send("DELETE", "/V1/session", null).ok();
    assertThat(List.of(status(anna), status(second))).containsExactly(401, 200);
  }

  @Test
  void noCookieIsSetOrReadAndAFormCannotSignIn() {
    String token = account("carl", "'role':'viewer'").token();
    assertThat(signIn("carl", PASSWORD).headers().allValues("Set-Cookie")).isEmpty();
    assertThat(signIn("carl", PASSWORD, "Content-Type", "text/plain").status()).isEqualTo(415);
    assertThat(
            new Http(rig.api.base(), "")
                .send("GET", "/V1/session", null, "Cookie", "token=" + token)
                .status())
        .isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource({
    "GET,/V1/accounts",
    "PUT,/V1/accounts/x",
    "DELETE,/V1/accounts/x",
    "GET,/V1/tokens",
    "POST,/V1/tokens",
    "DELETE,/V1/tokens/x",
    "PUT,/V1/stores/x",
    "POST,/V1/stores/x/doctor",
    "DELETE,/V1/stores/x"
  })
  void onlyAnAdminSetsThingsUp(String method, String path) {
    Http.Answer answer = new Http(rig.api.base(), "push").send(method, path, null);
    assertThat(answer.status()).isEqualTo(403);
    assertThat(answer.text()).contains("Only an admin may");
  }

  @Test
  void anAdminCannotLockThemselvesOutButAnotherCanDemoteThem() {
    Http boss = account("boss", "'role':'admin'");
    assertThat(boss.send("DELETE", "/V1/accounts/BOSS", null).status()).isEqualTo(409);
    assertThat(boss.send("PUT", "/V1/accounts/boss", json("{'role':'editor'}")).status())
        .isEqualTo(409);
    put("boss", "'role':'viewer'").ok();
    assertThat(boss.get("/V1/accounts").status()).isEqualTo(403);
    assertThat(boss.post("/V1/import/source", new byte[1 << 20]).text()).contains("may only read");
  }

  @Test
  void aNewPasswordEndsTheOtherSessions() {
    Http first = account("vera", "'role':'viewer'");
    Http second = session("vera");
    String path = "/V1/session/password";
    assertThat(
            first.send("PUT", path, json("{'current':'wrong','password':'another one'}")).status())
        .isEqualTo(400);
    assertThat(first.send("PUT", path, json("{'current':'long enough','password':'short'}")).text())
        .contains("at least 10");
    first.send("PUT", path, json("{'current':'long enough','password':'another one'}")).ok();
    assertThat(List.of(status(first), status(second), signIn("vera", PASSWORD).status()))
        .containsExactly(200, 401, 401);
    put("vera", "'role':'viewer','password':'set by an admin'").ok();
    assertThat(status(first)).isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource({"last_used,11 hours,200", "last_used,13 hours,401", "created_at,8 days,401"})
  void aSessionExpires(String column, String age, int status) {
    Http idle = account("ida", "'role':'viewer'");
    Databases.run(
        rig.databaseUrl,
        "update sessions set %s = now() - interval '%s' where hash = '%s'"
            .formatted(column, age, Digests.of(idle.token().getBytes(UTF_8))));
    assertThat(status(idle)).isEqualTo(status);
  }

  @Test
  void guessingIsStoppedAndTellsNoNames() {
    account("gus", "'role':'viewer'");
    String[] from = {"X-Forwarded-For", "192.0.2.1"};
    assertThat(signIn("nobody", "wrong", from).text())
        .isEqualTo(signIn("gus", "wrong", from).text());
    assertThat(IntStream.range(0, 10).map(i -> signIn("gus", "wrong", from).status()).distinct())
        .containsExactly(401, 429);
    assertThat(signIn("gus", PASSWORD, from).status()).isEqualTo(429);
    signIn("gus", PASSWORD).ok();
  }

  @Test
  void aTokenIsShownOnceAndItsNamesakeInheritsNoFiles() {
    String rights = "'role':'editor','stores':['outlet']";
    Http old = token("pim", rights);
    String file =
        old.post("/V1/import/source", (Rig.NEW + "\nPIM-1,Pim one,1\n").getBytes(UTF_8))
            .ok()
            .path("filename")
            .asText();
    JsonNode request =
        Import.request(
            new byte[0],
            "'import':{'store':'outlet'},'source':{'sourceType':'local_file','sourceDefinition':'"
                + file
                + "'}");
    Import.start(old, request).endsWith("1 completed");
    JsonNode listed = rig.api.get("/V1/tokens").ok();
    assertThat(listed.toString()).doesNotContain(old.token(), "push", "secret");
    assertThat(listed.path("items"))
        .extracting(
            item ->
                "%s %s %s %s"
                    .formatted(
                        item.path("name").asText(),
                        item.path("role").asText(),
                        item.path("editable"),
                        item.hasNonNull("last_used")))
        .contains("default admin false false", "erp editor false false", "pim editor true true");
    for (String taken : List.of("default", "erp", "pim")) {
      assertThat(
              rig.api.post("/V1/tokens", json("{'name':'" + taken + "'," + rights + "}")).status())
          .isEqualTo(409);
    }
    assertThat(rig.api.send("DELETE", "/V1/tokens/erp", null).status()).isEqualTo(409);

    other.api().send("DELETE", "/V1/tokens/pim", null).ok();
    Http namesake = token("pim", rights);
    assertThat(status(old)).isEqualTo(401);
    assertThat(namesake.get("/V1/import/sources").ok().path("total_count").asInt()).isZero();
    assertThat(Import.start(namesake, request).stopped()).contains("belongs to another token");
  }

  @Test
  void aCallbackIsSignedWithTheTokensHashAndNeverWithTheMainToken() {
    Map<String, List<String>> heard = new ConcurrentHashMap<>();
    String url =
        files.on(
            "/callback",
            call -> {
              String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
              heard.put(
                  body.contains("user:cora") ? "account" : "token",
                  List.of(body, "" + call.getRequestHeaders().getFirst("Sluice-Signature")));
              FileServer.answer(call, 200, new byte[1]);
            });
    Http program = token("caller", "'role':'editor'");
    for (Http caller : List.of(program, here(account("cora", "'role':'editor'")))) {
      Import.start(caller, Rig.NEW + "\nCALL-1,Call one,1\n", "'callbackUrl':'" + url + "'");
    }
    await().atMost(Import.PATIENCE).until(() -> heard.size() == 2);
    assertThat(heard.get("account").get(1)).isEqualTo("null");
    String signature = heard.get("token").get(1);
    String signed =
        StringUtils.substringBetween(signature, "t=", ",") + "." + heard.get("token").get(0);
    assertThat(signature)
        .endsWith(
            HexFormat.of()
                .formatHex(Digests.hmac(Digests.of(program.token().getBytes(UTF_8)), signed)));
  }

  @Test
  void anOpenWebsocketFollowsTheAccountsRights() {
    Http wes = account("wes", "'role':'viewer'");
    AtomicReference<String> frames = new AtomicReference<>("");
    WebSocket socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(
                URI.create(wes.base().replace("http", "ws") + "/eventbus/websocket"),
                new WebSocket.Listener() {
                  @Override
                  public CompletionStage<?> onText(
                      WebSocket from, CharSequence text, boolean last) {
                    frames.updateAndGet(before -> before + text);
                    return WebSocket.Listener.super.onText(from, text, last);
                  }
                })
            .join();
    Import seen = rig.run(Rig.NEW + "\nWES-1,Wes one,1\n").endsWith("1 completed");
    for (String address : List.of("import.status", "import.status." + seen.uuid())) {
      String register =
          "{'type':'register','address':'%s','headers':{'Authorization':'Bearer %s'}}";
      socket.sendText(json(register.formatted(address, wes.token())).toString(), true).join();
    }
    await().until(() -> frames.get().contains(seen.uuid()));

    put("wes", "'role':'viewer','stores':['outlet']").ok();
    Import hidden = rig.run("sku,price\nWES-1,2\n").endsWith("1 completed");
    Import shown = rig.run("sku,price\nWES-1,3\n", "'store':'outlet'");
    await().until(() -> frames.get().contains(shown.uuid()));
    assertThat(frames.get()).doesNotContain(hidden.uuid());

    rig.api.send("DELETE", "/V1/accounts/wes", null).ok();
    await().until(socket::isInputClosed);
    assertThat(frames.get()).contains("access_denied");
  }

  @Test
  void aRestoredLedgerHasItsPeopleButNoSessionsAndSaysWhenItIsDown(@TempDir Path folder)
      throws IOException {
    Http before = account("rita", "'role':'viewer'");
    String kept = token("kept", "'role':'viewer'").token();
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    new Backups(new DatabaseUrl(rig.databaseUrl, Map.of())).write(zip);
    String copy = Databases.fresh();
    new Backups(new DatabaseUrl(copy, Map.of()))
        .restore(new ByteArrayInputStream(zip.toByteArray()));
    try (Neighbour restored = Neighbour.onLedger(folder, copy, Map.of())) {
      String base = restored.api().base();
      JsonNode login = json("{'name':'rita','password':'long enough'}");
      assertThat(status(new Http(base, before.token()))).isEqualTo(401);
      assertThat(status(new Http(base, kept))).isEqualTo(200);
      new Http(base, "").post("/V1/session", login).ok();

      String database = StringUtils.substringAfterLast(copy, "/");
      Databases.run(
          rig.databaseUrl,
          "alter database " + database + " allow_connections false",
          "select count(pg_terminate_backend(pid, 5000)) from pg_stat_activity where datname = '"
              + database
              + "'");
      assertThat(status(new Http(base, kept))).isEqualTo(503);
      assertThat(new Http(base, "").post("/V1/session", login).status()).isEqualTo(503);
      Databases.run(rig.databaseUrl, "alter database " + database + " allow_connections true");
    }
  }
}
