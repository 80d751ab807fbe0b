package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import io.vertx.core.Vertx;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketConnectOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class LiveStatusTest extends RigTest {
  private final Vertx vertx = Vertx.vertx();
  private final WebSocketClient client = vertx.createWebSocketClient();

  private record Listener(WebSocket socket, List<JsonNode> frames) {
    void send(String frame) {
      Threads.await(socket.writeTextMessage(Http.json(frame).toString()));
    }

    void register(String address, String token) {
      send(
          "{'type':'register','address':'"
              + address
              + "','headers':{'Authorization':'Bearer "
              + token
              + "'}}");
    }

    List<JsonNode> awaitFrames(int count) {
      await().until(() -> frames.size() >= count);
      return frames;
    }

    void awaitEnd(String uuid) {
      await()
          .atMost(Import.PATIENCE)
          .until(
              () ->
                  frames.stream()
                      .anyMatch(
                          frame ->
                              frame.at("/body/uuid").asText().equals(uuid)
                                  && frame.at("/body/phase").asText().equals("finished")));
    }
  }

  @Override
  protected Rig rig(Path folder) {
    return new Rig(folder, new Shop(), "http: {allowedOrigins: 'https://admin.example'}", Map.of());
  }

  @AfterAll
  void closeClient() {
    Threads.await(vertx.close());
  }

  private Listener connect(String origin) {
    List<JsonNode> frames = new CopyOnWriteArrayList<>();
    WebSocket socket =
        Threads.await(
            client.connect(
                new WebSocketConnectOptions()
                    .setAbsoluteURI(rig.api.base().replace("http", "ws") + "/eventbus/websocket")
                    .putHeader("Origin", origin)));
    socket.textMessageHandler(text -> frames.add(Wire.fromJson(text, JsonNode.class)));
    return new Listener(socket, frames);
  }

  @Test
  void theCurrentStatusComesOnRegisteringAndTheLastOneAlways() {
    Import earlier = rig.run("sku,name,price\nLS-1,One,1\n").endsWith("1 completed");
    Listener listener = connect(rig.api.base());
    listener.register("import.status." + earlier.uuid(), "secret");
    assertThat(listener.awaitFrames(1).get(0).path("body")).isEqualTo(earlier.status());
    listener.register("import.status", "secret");
    listener.register("import.status.later", "secret");
    Import later =
        rig.run("sku,name,price\nLS-2,Two,2\n", "'uuid':'later'").endsWith("1 completed");
    await()
        .untilAsserted(
            () ->
                assertThat(
                        listener.frames().stream()
                            .filter(frame -> frame.path("body").equals(later.status()))
                            .map(frame -> frame.path("address").asText()))
                    .containsExactlyInAnyOrder("import.status", "import.status.later"));
    assertThat(
            listener.frames().stream()
                .filter(frame -> frame.at("/body/uuid").asText().equals(earlier.uuid())))
        .hasSize(1);
  }

  @Test
  void itNeedsTheTokenAndReachesNoInnerAddress() {
    Listener listener = connect("https://admin.example");
    listener.register("import.status", "wrong");
    listener.register("sluice.heartbeats", "secret");
    listener.send(
        "{'type':'publish','address':'import.status','body':{},'headers':{'Authorization':'Bearer secret'}}");
    listener.send(
        "{'type':'send','address':'sluice.heartbeats','body':{},'headers':{'Authorization':'Bearer secret'}}");
    rig.run("sku,name,price\nLS-3,Three,3\n").endsWith("1 completed");
    assertThat(listener.awaitFrames(4))
        .hasSize(4)
        .allMatch(frame -> frame.path("type").asText().equals("err"));
  }

  @Test
  void anotherOriginIsRefused() {
    assertThatThrownBy(() -> connect("https://evil.example")).hasMessageContaining("403");
  }

  @Test
  void aClientThatStopsReadingGetsTheLatestWhenItGoesOn() {
    Listener listener = connect(rig.api.base());
    listener.register("import.status", "secret");
    listener.socket().pause();
    // Each status holds a hundred long errors, so that these fill the connection.
    String bad =
        IntStream.range(0, 100)
            .mapToObj(i -> "LS-X" + i + "," + "€".repeat(80) + "\n")
            .collect(joining("", "sku,price\n", ""));
    List<Import> imports = IntStream.range(0, 12).mapToObj(i -> rig.run(bad)).toList();
    imports.forEach(Import::ended);
    listener.socket().resume();
    imports.forEach(done -> listener.awaitEnd(done.uuid()));
  }

  @Test
  void theStockJavaScriptClientFollowsAnImport() throws Exception {
    Path script = Path.of("src/test/js/follow.mjs");
    Assumptions.assumeTrue(
        Files.isDirectory(Path.of("../node_modules")), "Run npm ci for this test");
    Import done = rig.run("sku,name,price\nLS-4,Four,4\n");
    Process node =
        new ProcessBuilder("node", script.toString(), rig.api.base(), "secret", done.uuid())
            .redirectErrorStream(true)
            .start();
    assertThat(node.waitFor(60, TimeUnit.SECONDS)).isTrue();
    assertThat(
            new String(node.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .reduce((first, last) -> last))
        .hasValue("completed 1");
  }
}
