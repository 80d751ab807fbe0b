package dev.sluice.launcher.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.text.Digests;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeSetTest extends RigTest {
  /** The reports with a good signature, by their event and their change set's uuid. */
  private final Map<String, JsonNode> heard = new ConcurrentHashMap<>();

  @Override
  protected Rig rig(Path folder) {
    return new Rig(
        folder,
        new Shop(SandboxOptions.defaults().products(20)),
        "tokens: {reader: {token: reads, readOnly: true}, other: {token: elsewhere, stores: [eu]}}\n"
            + "stores: {eu: {url: 'http://127.0.0.1:"
            + Sluice.freePort()
            + "', user: u, password: p}}",
        Map.of());
  }

  /** An ERP's API, and a feed of it. The key BAD gets a 400. */
  private final class Erp {
    final Map<String, String> records = new ConcurrentSkipListMap<>();
    final List<String> asked = new CopyOnWriteArrayList<>();
    final FeedApi feed;
    volatile CompletableFuture<Boolean> open = CompletableFuture.completedFuture(true);

    Erp(String name, String settings, String moreOfImport) {
      feed = rig.feed(name);
      rig.api
          .send(
              "PUT",
              "/V1/profiles/" + name,
              Http.json(
                  "{%s 'import':{'importType':'product','importBehaviour':'update'%s},'source':{'sourceType':'api','sourceDefinition':'%s','byKeys':{'query':'skus={{keys}}'}}}"
                      .formatted(settings, moreOfImport, files.on("/" + name, this::answer))))
          .ok();
    }

    private void answer(HttpExchange exchange) throws IOException {
      String keys = StringUtils.substringAfter(exchange.getRequestURI().getQuery(), "skus=");
      String body =
          records.entrySet().stream()
              .filter(one -> keys == null || List.of(keys.split(",", -1)).contains(one.getKey()))
              .map(one -> "{'sku':'%s',%s}".formatted(one.getKey(), one.getValue()))
              .collect(joining(",", "[", "]"));
      asked.add(keys == null ? "all" : keys);
      open.join();
      FileServer.answer(
          exchange,
          keys != null && keys.contains("BAD") ? 400 : 200,
          body.replace('\'', '"').getBytes(UTF_8));
    }

    Http.Answer tryPush(Http api, String query, String body) {
      return api.post("/V1/feeds/" + feed.name() + "/run" + query, Http.json("{" + body + "}"));
    }

    JsonNode push(String query, String... keys) {
      return tryPush(
              rig.api,
              query,
              "'keys':%s,'callbackUrl':'%s'"
                  .formatted(Wire.toJson(keys), files.on("/hook", ChangeSetTest.this::hear)))
          .ok();
    }
  }

  private void hear(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    String signature = exchange.getRequestHeaders().getFirst("Sluice-Signature");
    String signed = StringUtils.substringBetween(signature, "t=", ",") + "." + body;
    JsonNode report = Wire.fromJson(body, JsonNode.class);
    if (signature.endsWith(HexFormat.of().formatHex(Digests.hmac("secret", signed)))) {
      heard.put(report.path("event").asText() + report.at("/change_set/uuid").asText(), report);
    }
    FileServer.answer(exchange, 204, new byte[0]);
  }

  /** Such as "fail: completed failed", which is the status and then that of each key. */
  private String told(String event, JsonNode accepted) {
    String id = "change_set." + event + accepted.path("uuid").asText();
    await().atMost(Import.PATIENCE).until(() -> heard.containsKey(id));
    JsonNode set = heard.get(id).path("change_set");
    return set.path("status").asText()
        + ": "
        + String.join(" ", set.path("keys").findValuesAsText("status"));
  }

  private String told(JsonNode accepted) {
    return told("finished", accepted);
  }

  @Test
  void onlyTheKeysAreImportedAndTheFeedsOwnStateStays() {
    Erp erp = new Erp("whole", "'missing':'disable',", ",'guards':{'maxOutOfStockPercent':40}");
    List.of(1, 2, 3, 4).forEach(n -> erp.records.put("SKU-" + n, "'price':11,'qty':5"));
    erp.feed.runs("4 completed");
    JsonNode before = erp.feed.state();

    assertThat(told(erp.push("", "SKU-1", "NONE"))).isEqualTo("completed: unchanged not_found");
    assertThat(told(erp.push("", "NONE"))).isEqualTo("completed: not_found");
    assertThat(erp.feed.state()).isEqualTo(before);
    assertThat(erp.feed.run()).isEmpty();

    List.of(1, 2).forEach(n -> erp.records.put("SKU-" + n, "'price':12,'qty':0"));
    JsonNode soldOut = erp.push("", "SKU-1");
    erp.feed.imports(soldOut).get(0).endsWith("1 completed");
    assertThat(told(soldOut)).isEqualTo("completed: completed");
    assertThat(
            List.of(
                shop.value("SKU-1", "price"),
                shop.value("SKU-2", "price"),
                shop.value("SKU-3", "status")))
        .containsExactly("12", "11", "1");

    // The ERP goes back to the content of the last whole run, and tells nobody.
    List.of(1, 2).forEach(n -> erp.records.put("SKU-" + n, "'price':11,'qty':5"));
    erp.feed.runs("1 completed, 3 unchanged");
  }

  @Test
  void callsDuringARunAreMergedIntoTheNextAndFailAlone() {
    Erp erp = new Erp("merged", "", "");
    erp.records.putAll(Map.of("SKU-5", "'price':15", "SKU-6", "'price':'cheap'"));
    erp.open = new CompletableFuture<>();
    CompletableFuture<List<Import>> whole = CompletableFuture.supplyAsync(erp.feed::run);
    await().atMost(Import.PATIENCE).until(() -> !erp.asked.isEmpty());

    erp.records.put("SKU-5", "'price':25");
    List<JsonNode> calls =
        List.of(erp.push("", "BAD"), erp.push("", "SKU-5"), erp.push("", "SKU-6", "SKU-5"));
    assertThat(calls).allMatch(call -> call.path("status").asText().equals("waiting"));
    erp.open.complete(true);

    assertThat(calls.stream().map(this::told))
        .containsExactly("fail: failed", "completed: completed", "fail: failed completed");
    assertThat(erp.asked).containsExactly("all", "BAD,SKU-5,SKU-6", "BAD", "SKU-5,SKU-6");
    whole.join().get(0).endsWith("1 completed, 1 failed");
    assertThat(shop.value("SKU-5", "price")).isEqualTo("25");
  }

  @Test
  void aSourceThatRefusesEveryCallIsNotAskedOnceForEachCaller() {
    Erp erp = new Erp("refusing", "", "");
    rig.api.post("/V1/feeds/refusing/pause", "").ok();
    List<JsonNode> calls = IntStream.range(0, 12).mapToObj(n -> erp.push("", "BAD" + n)).toList();
    rig.api.post("/V1/feeds/refusing/resume", "").ok();

    assertThat(calls.stream().map(this::told)).containsOnly("fail: failed");
    assertThat(erp.asked).hasSize(3);
  }

  @Test
  void changeSetsAndScheduledRunsTakeTurns() {
    Erp erp = new Erp("turns", "", ",'mode':'approval'");
    erp.records.put("SKU-13", "'price':13");
    Import whole = erp.feed.run().get(0).awaitingApproval();
    Databases.run(rig.databaseUrl, "update feeds set due = true where name = 'turns'");
    erp.records.put("SKU-13", "'price':14");
    JsonNode first = erp.push("", "SKU-13");
    assertThat(first.path("message").asText()).contains(whole.uuid(), "awaits approval");
    whole.approve();

    told("delayed", first);
    JsonNode second = erp.push("", "SKU-14");
    erp.feed
        .imports(rig.api.get("/V1/feeds/turns/change-sets/" + first.path("uuid").asText()).ok())
        .get(0)
        .approve();

    told(second);
    assertThat(erp.asked).containsExactly("all", "SKU-13", "all", "SKU-14");
  }

  @Test
  void aFetchThatLosesItsLeaseWritesNothingAndItsKeysAreFetchedAgain() {
    Erp erp = new Erp("fenced", "", "");
    erp.records.put("SKU-7", "'price':17");
    CompletableFuture<Boolean> stalled = new CompletableFuture<>();
    erp.open = stalled;
    CompletableFuture<JsonNode> call = CompletableFuture.supplyAsync(() -> erp.push("", "SKU-7"));
    await().atMost(Import.PATIENCE).until(() -> !erp.asked.isEmpty());

    erp.records.put("SKU-7", "'price':27");
    erp.open = CompletableFuture.completedFuture(true);
    Databases.run(
        rig.databaseUrl,
        "update feeds set lease = lease + 1, lease_until = now() where name = 'fenced'");
    await().atMost(Import.PATIENCE).until(() -> shop.value("SKU-7", "price").equals("27"));
    stalled.complete(true);

    assertThat(told(call.join())).isEqualTo("completed: completed");
    assertThat(rig.api.get("/V1/imports?feed=fenced").ok().path("total_count").asInt())
        .isEqualTo(1);
  }

  @Test
  void keysWaitForAPauseOrAnApprovalAndFailWithTheirFeed() {
    Erp erp = new Erp("held", "", ",'mode':'approval'");
    erp.records.put("SKU-8", "'price':18");
    rig.api.post("/V1/feeds/held/pause", "").ok();
    JsonNode waiting = erp.push("?wait=100", "SKU-9");
    assertThat(waiting.path("message").asText()).contains("paused");

    JsonNode forced = erp.push("?force=true", "SKU-8");
    assertThat(told("delayed", forced)).isEqualTo("awaiting_approval: pending");
    erp.feed.imports(forced).get(0).approve();
    assertThat(told(forced)).isEqualTo("completed: completed");

    Databases.run(rig.databaseUrl, "update change_sets set size = 1000000 where feed = 'held'");
    assertThat(erp.tryPush(rig.api, "", "'keys':['SKU-8']").status()).isEqualTo(429);

    rig.api.send("DELETE", "/V1/profiles/held", null).ok();
    assertThat(told(waiting)).isEqualTo("fail: failed");
    assertThat(erp.asked).containsExactly("SKU-8");
  }

  @Test
  void aWrongCallIsRefusedAndARepeatedOneIsStoredOnce() {
    Erp erp = new Erp("strict", "", "");
    rig.api
        .send(
            "PUT",
            "/V1/profiles/folder",
            Http.json(
                "{'import':{'importType':'product','importBehaviour':'add'},'source':{'sourceType':'folder','sourceDefinition':'in'}}"))
        .ok();
    String keys = "'keys':['SKU-10']";

    assertThat(rig.api.post("/V1/feeds/folder/run", Http.json("{" + keys + "}")).text())
        .contains("does not fetch records by their keys");
    assertThat(
            List.of(
                erp.tryPush(rig.api, "", "'keys':[]"),
                erp.tryPush(rig.api, "", keys + ",'callbackUrl':'ftp://127.0.0.1/'"),
                erp.tryPush(rig.api, "?keys=SKU-10", ""),
                rig.api.post("/V1/feeds/strict/run", "[\"SKU-10\"]"),
                erp.tryPush(new Http(rig.api.base(), "reads"), "", keys),
                erp.tryPush(new Http(rig.api.base(), "elsewhere"), "", keys),
                erp.tryPush(rig.api, "?wait=100", keys + ",'uuid':'once'"),
                erp.tryPush(rig.api, "?wait=100", keys + ",'uuid':'once'"),
                erp.tryPush(rig.api, "", "'keys':['SKU-11'],'uuid':'once'"),
                new Http(rig.api.base(), "elsewhere").get("/V1/feeds/strict/change-sets/once")))
        .extracting(Http.Answer::status)
        .containsExactly(400, 400, 400, 400, 403, 404, 200, 200, 409, 404);
    assertThat(erp.asked).containsExactly("SKU-10");
  }

  @Test
  void theCommandLineNamesAKeyThatWasNotFound(@TempDir Path folder) {
    new Erp("typed", "", "").records.put("SKU-12", "'price':22");
    try (Sluice command =
        new Sluice(
            folder,
            Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret"),
            "run",
            "typed",
            "--key",
            "SKU-12",
            "--key",
            "NONE")) {
      assertThat(command.exits(1).out()).contains("1 completed", "NONE: The source has no record");
    }
    assertThat(shop.value("SKU-12", "price")).isEqualTo("22");
  }
}
