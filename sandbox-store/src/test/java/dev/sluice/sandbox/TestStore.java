package dev.sluice.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.sluice.sandbox.rest.Members;
import io.vertx.core.Vertx;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A sandbox store for one test, and a client that speaks real HTTP to it. */
final class TestStore implements AfterEachCallback {
  record Reply(int status, String text, Map<String, List<String>> headers) {
    JsonObject object() {
      return new JsonObject(text);
    }

    JsonArray array() {
      return new JsonArray(text);
    }

    String message() {
      return object().getString("message");
    }
  }

  private static final Vertx VERTX = Vertx.vertx();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private SandboxStore store;
  private String authorization = "";

  SandboxStore start(SandboxOptions options) {
    store = SandboxStore.start(VERTX, options).await();
    signIn();
    return store;
  }

  SandboxStore sandbox() {
    return store == null
        ? start(SandboxOptions.defaults().products(3).sampleAttributes(true))
        : store;
  }

  Faults faults() {
    return sandbox().faults();
  }

  void signIn() {
    authorization =
        "Bearer "
            + Json.decodeValue(
                post("integration/admin/token", "{'username':'admin','password':'sandbox'}")
                    .text());
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (store != null) {
      store.close().await();
    }
  }

  Reply get(String path) {
    return call("GET", path, "");
  }

  Reply post(String path, String body) {
    return call("POST", path, body);
  }

  Reply call(String method, String path, String body) {
    return begin(method, path, body).join();
  }

  /**
   * A path with no leading slash is below {@code /rest/all/V1/}. Single quotes stand for double.
   */
  CompletableFuture<Reply> begin(String method, String path, String body) {
    return send(
        method, path.startsWith("/") ? path : "/rest/all/V1/" + path, body.replace('\'', '"'));
  }

  CompletableFuture<Reply> send(String method, String path, String body) {
    sandbox();
    return send(method, path, body, authorization);
  }

  CompletableFuture<Reply> send(String method, String path, String body, String credentials) {
    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create(sandbox().url() + path.replace("[", "%5B").replace("]", "%5D")))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header("Content-Type", "application/json")
            .header("Authorization", credentials)
            .build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(answer -> new Reply(answer.statusCode(), answer.body(), answer.headers().map()));
  }

  /** Saves a product, given the members beyond its SKU. */
  Reply save(String sku, String members) {
    return post("products", "{'product':{'sku':'" + sku + "'," + members + "}}");
  }

  Reply create(String sku, String members) {
    return save(sku, "'name':'" + sku + "','attribute_set_id':4,'price':5," + members);
  }

  String bulk(String method, String path, String items) {
    return call(method, "/rest/all/async/bulk/V1/" + path, items).object().getString("bulk_uuid");
  }

  List<Object> statuses(String uuid) {
    return column(
        get("bulk/" + uuid + "/status").object().getJsonArray("operations_list"), "status");
  }

  void finish(String uuid) {
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> get("bulk/" + uuid + "/operation-status/4").text().equals("0"));
  }

  static String filter(int group, int place, String field, String condition, String value) {
    String at = "&searchCriteria[filter_groups][" + group + "][filters][" + place + "]";
    return at
        + "[field]="
        + field
        + at
        + "[condition_type]="
        + condition
        + at
        + "[value]="
        + URLEncoder.encode(value, UTF_8);
  }

  static List<Object> column(JsonArray rows, String name) {
    return rows.stream().map(row -> ((JsonObject) row).getValue(name)).toList();
  }

  static Object custom(Reply reply, String code) {
    return Members.objects(reply.object(), "custom_attributes").stream()
        .filter(pair -> pair.getString("attribute_code").equals(code))
        .findFirst()
        .map(pair -> pair.getValue("value"))
        .orElse(null);
  }
}
