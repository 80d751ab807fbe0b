package dev.sluice.launcher.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.SandboxOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebFeedTest {
  private static final FileServer SERVER = new FileServer();
  private static Rig rig;

  @BeforeAll
  static void start(@TempDir Path folder) {
    Map<String, String> apis =
        Map.of(
            "page",
            "paging: {by: page}",
            "offset",
            "paging: {by: offset, parameter: skip}",
            "cursor",
            "paging: {by: cursor, cursorPath: meta.next}, recordPath: items",
            "link",
            "paging: {by: link}, callsPerMinute: 6000",
            "deaf",
            "paging: {by: page}",
            "away",
            "paging: {by: link}",
            "cut",
            "paging: {by: page}",
            "marked",
            "watermark: {column: meta.version, parameter: since, start: 0}");
    rig =
        new Rig(
            folder,
            new Shop(SandboxOptions.defaults().products(5)),
            "feeds:\n  file: {import: {importType: product, importBehaviour: update}, source: {sourceType: http, sourceDefinition: '"
                + SERVER.url("/file")
                + "'}}\n"
                + apis.entrySet().stream()
                    .map(
                        api ->
                            "  "
                                + api.getKey()
                                + ": {import: {importType: product, importBehaviour: update}, source: {sourceType: api, headers: {X-Key: '${KEY}'}, sourceDefinition: '"
                                + SERVER.url("/" + api.getKey())
                                + "', "
                                + api.getValue()
                                + "}}\n")
                    .collect(joining()),
            Map.of("KEY", "hush"));
  }

  @AfterAll
  static void stop() {
    rig.close();
    SERVER.close();
  }

  private static int number(HttpExchange exchange, int otherwise) {
    return NumberUtils.toInt(
        StringUtils.substringAfter(exchange.getRequestURI().getQuery(), "="), otherwise);
  }

  private static void json(HttpExchange exchange, String text) throws IOException {
    FileServer.answer(
        exchange,
        "hush".equals(exchange.getRequestHeaders().getFirst("X-Key")) ? 200 : 401,
        text.replace('\'', '"').getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"page", "offset", "cursor", "link"})
  void everyPageIsReadAndARefusedCallIsMadeAgain(String by) {
    int price = 20 + List.of("page", "offset", "cursor", "link").indexOf(by);
    AtomicBoolean refused = new AtomicBoolean();
    SERVER.on(
        "/" + by,
        exchange -> {
          int from = by.equals("page") ? (number(exchange, 0) - 1) * 2 : number(exchange, 0);
          if (from == 2 && !refused.getAndSet(true)) {
            exchange.getResponseHeaders().add("Retry-After", "0");
            FileServer.answer(exchange, 429, new byte[1]);
            return;
          }
          if (from < 4) {
            exchange
                .getResponseHeaders()
                .add("Link", "<?from=0>; rel=\"first\", <?from=" + (from + 2) + ">; rel=\"next\"");
          }
          json(
              exchange,
              IntStream.range(from, Math.min(5, from + 2))
                  .mapToObj(i -> "{'sku':'SKU-" + (i + 1) + "','price':" + price + "}")
                  .collect(
                      joining(
                          ",",
                          "{'items':[",
                          "],'meta':{'next':" + (from < 4 ? from + 2 : null) + "}}")));
        });
    rig.feed(by).runs("5 completed");
    assertThat(rig.shop.value("SKU-5", "price")).isEqualTo("" + price);
    assertThat(rig.api.get("/V1/feeds").text()).doesNotContain("hush");
  }

  @Test
  void anApiThatCannotBeReadToItsEndImportsNothing() {
    String one = "[{'sku':'SKU-1','price':99}]";
    SERVER.on("/deaf", exchange -> json(exchange, one));
    SERVER.on(
        "/cut", exchange -> json(exchange, number(exchange, 0) == 1 ? one : "{'error':'busy'}"));
    SERVER.on(
        "/away",
        exchange -> {
          exchange
              .getResponseHeaders()
              .add(
                  "Link",
                  "<" + SERVER.url("/away").replace("127.0.0.1", "localhost") + ">; rel=next");
          json(exchange, one);
        });
    Map.of("deaf", "same page twice", "cut", "error: busy", "away", "another server")
        .forEach((name, words) -> assertThat(rig.feed(name).tryRun("").text()).contains(words));
    assertThat(rig.shop.value("SKU-1", "price")).isNotEqualTo("99");
  }

  @Test
  void aWatermarkAsksOnlyForWhatIsNewer() {
    SERVER.on(
        "/marked",
        exchange ->
            json(
                exchange,
                IntStream.of(9, 10)
                    .filter(version -> version > number(exchange, -1))
                    .mapToObj(
                        version ->
                            "{'sku':'SKU-"
                                + (version - 8)
                                + "','price':3,'meta':{'version':"
                                + version
                                + "}}")
                    .collect(joining(",", "[", "]"))));
    rig.feed("marked").runs("2 completed");
    assertThat(rig.feed("marked").state().path("watermark").asText()).isEqualTo("10");
    assertThat(rig.feed("marked").run()).isEmpty();
  }

  @Test
  void aUrlIsAskedWhetherItHasChanged() {
    List<String> asked = new CopyOnWriteArrayList<>();
    SERVER.on(
        "/file",
        exchange -> {
          asked.add(
              exchange.getRequestHeaders().getFirst("If-None-Match")
                  + " "
                  + exchange.getRequestHeaders().getFirst("If-Modified-Since"));
          exchange.getResponseHeaders().add("ETag", "\"v1\"");
          exchange.getResponseHeaders().add("Last-Modified", "Thu, 01 Jan 2026 00:00:00 GMT");
          boolean known = exchange.getRequestHeaders().containsKey("If-None-Match");
          FileServer.answer(
              exchange,
              known ? 304 : 200,
              known ? new byte[0] : "sku,price\nSKU-3,44\n".getBytes(UTF_8));
        });
    rig.feed("file").runs("1 completed");
    assertThat(rig.feed("file").run()).isEmpty();
    rig.feed("file").run("?force=true").get(0).endsWith("1 unchanged");
    assertThat(asked)
        .containsExactly("null null", "\"v1\" Thu, 01 Jan 2026 00:00:00 GMT", "null null");
  }
}
