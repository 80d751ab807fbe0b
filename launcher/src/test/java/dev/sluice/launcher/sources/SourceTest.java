package dev.sluice.launcher.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Sluice;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest extends RigTest {
  private static byte[] product(String sku, int price) {
    return ("sku,name,price\n" + sku + ",Item " + sku + "," + price + "\n").getBytes(UTF_8);
  }

  private Import from(String type, String definition) {
    return rig.send(
        new byte[0],
        "'source':{'sourceType':'" + type + "','sourceDefinition':'" + definition + "'}");
  }

  @Test
  void readsAUrlThroughRedirects() {
    files.put("/the file.csv", product("SO-1", 1));
    from("remote_http", files.redirect("/moved", "the file.csv")).endsWith("1 completed");
    assertThat(shop.has("SO-1")).isTrue();
  }

  @Test
  void readsALocalFileWithOrWithoutItsFolder() throws IOException {
    Files.write(rig.importDir.resolve("local.csv"), product("SO-2", 2));
    from("local_file", "local.csv").endsWith("1 completed");
    from("LOCAL_PATH", "var/import/local.csv").endsWith("1 unchanged");
    assertThat(from("local_file", "other.csv").stopped()).contains("other.csv", "var/import/");
  }

  @Test
  void aLocalFileCannotLieOutsideItsFolder(@TempDir Path outside) throws IOException {
    Path secret = Files.write(outside.resolve("secret.csv"), product("SO-SECRET", 1));
    Files.createSymbolicLink(rig.importDir.resolve("link.csv"), secret);
    Files.createSymbolicLink(rig.importDir.resolve("linked"), outside);
    for (String path : List.of("link.csv", "linked/secret.csv", secret.toString())) {
      assertThat(from("local_file", path).stopped()).contains("outside the import folder");
    }
    assertThat(shop.has("SO-SECRET")).isFalse();
  }

  @Test
  void aSourceThatCannotBeReadSaysWhatToDo() {
    assertThat(from("http", files.url("/none.csv?key=hush")).stopped())
        .contains("404", "Check the URL")
        .doesNotContain("hush");
    assertThat(from("http", "http://127.0.0.1:" + Sluice.freePort() + "/a.csv").stopped())
        .contains("cannot be reached", "3 times");
    assertThat(from("http", files.put("/empty.csv", new byte[0])).stopped()).contains("empty");
    assertThat(from("http", files.redirect("/loop", "/loop")).stopped())
        .contains("redirects more than");
    assertThat(rig.run("name,price\nA,1\n").stopped()).contains("no column \"sku\"", "name, price");
  }

  @Test
  void aHeaderWithoutRowsIsWarnedOf() {
    assertThat(rig.run("sku,price\n").endsWith("").warnings()).contains("no rows");
  }

  @Test
  void aRedirectToAnAddressThatIsNotAllowedIsNotFollowed() {
    String sameServerByAnotherAddress =
        files.put("/inner.csv", product("SO-INNER", 1)).replace("127.0.0.1", "127.0.0.2");
    assertThat(from("http", files.redirect("/outer.csv", sameServerByAnotherAddress)).stopped())
        .contains("127.0.0.2", "SLUICE_ALLOWED_HOSTS");
    assertThat(
            rig.run("sku,name,price,base_image\nSO-IMG,A,1," + sameServerByAnotherAddress + "\n")
                .endsWith("1 failed")
                .failure(2))
        .contains("SLUICE_ALLOWED_HOSTS");
    assertThat(files.requests).doesNotContain("/inner.csv");
  }

  @Test
  void credentialsDoNotFollowARedirectToAnotherHost() {
    List<String> seen = new CopyOnWriteArrayList<>();
    try (FileServer other = new FileServer()) {
      String target =
          other.on(
              "/there.csv",
              exchange -> {
                seen.add(
                    exchange.getRequestHeaders().getFirst("Authorization")
                        + " "
                        + exchange.getRequestHeaders().getFirst("X-Key"));
                FileServer.answer(exchange, 200, product("SO-3", 3));
              });
      String first =
          files.on(
              "/here.csv",
              exchange -> {
                seen.add(
                    exchange.getRequestHeaders().getFirst("Authorization")
                        + " "
                        + exchange.getRequestHeaders().getFirst("X-Key"));
                exchange.getResponseHeaders().add("Location", target);
                FileServer.answer(exchange, 307, new byte[1]);
              });
      rig.send(
              new byte[0],
              "'source':{'sourceType':'http','sourceDefinition':'"
                  + first.replace("//", "//a:b@")
                  + "','headers':{'X-Key':'k'}}")
          .endsWith("1 completed");
    }
    assertThat(seen).containsExactly("Basic YTpi k", "null null");
  }

  private static byte[] version(String prefix, int rows) {
    return IntStream.range(0, rows)
        .mapToObj(i -> prefix + i + ",bad price of a row that is long enough to fill chunks\n")
        .collect(joining("", "sku,price\n", ""))
        .getBytes(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDownloadThatBreaksOffIsReadAgainAndVersionsAreNotMixed(boolean chunked) {
    AtomicInteger tries = new AtomicInteger();
    Import done =
        from(
                "http",
                files.on(
                    "/flaky" + chunked,
                    exchange -> {
                      byte[] old = version("OLD-", 30_000);
                      if (tries.incrementAndGet() > 1) {
                        FileServer.answer(exchange, 200, version("NEW-", 3));
                        return;
                      }
                      exchange.sendResponseHeaders(200, chunked ? 0 : old.length + 1);
                      exchange.getResponseBody().write(old);
                      exchange.getResponseBody().flush();
                      throw new IOException("cut");
                    }))
            .endsWith("3 failed");
    assertThat(done.rows("").stream().map(row -> row.path("key").asText()))
        .containsExactly("NEW-0", "NEW-1", "NEW-2");
  }

  @Test
  void aFileThatIsAlwaysCutNeverCounts() {
    Import cut =
        from(
            "http",
            files.on(
                "/cut.csv",
                exchange -> {
                  exchange.sendResponseHeaders(200, 1000);
                  exchange.getResponseBody().write(product("SO-CUT", 12));
                  exchange.getResponseBody().flush();
                  throw new IOException("cut");
                }));
    assertThat(cut.stopped()).contains("before its end");
    cut.endsWith("");
    assertThat(shop.has("SO-CUT")).isFalse();
  }

  @Test
  void aDownloadWithNoLengthIsWholeOnlyIfTheNextIsTheSame() throws IOException {
    Iterator<String> bodies =
        List.of(
                "sku,name,price\nSO-4,Four,12",
                "sku,name,price\nSO-4,Four,1234\n",
                "sku,name,price\nSO-4,Four,1234\n",
                "sku,name,price\nSO-4,Four,1234\n")
            .iterator();
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      Import done = from("http", "http://127.0.0.1:" + server.getLocalPort() + "/plain.csv");
      while (bodies.hasNext()) {
        try (Socket socket = server.accept()) {
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .lines()
              .takeWhile(line -> !line.isEmpty())
              .forEach(line -> {});
          socket
              .getOutputStream()
              .write(("HTTP/1.0 200 OK\r\n\r\n" + bodies.next()).getBytes(UTF_8));
        }
      }
      done.endsWith("1 completed");
    }
    assertThat(shop.value("SO-4", "price")).isEqualTo("1234");
  }

  @Test
  void applyWhileStagingWritesBeforeTheSourceEnds() {
    rig.create("SO-EARLY");
    CompletableFuture<Void> rest = new CompletableFuture<>();
    String url =
        files.on(
            "/slow.csv",
            exchange -> {
              exchange.sendResponseHeaders(200, 0);
              exchange.getResponseBody().write("sku,price\nSO-EARLY,77\n".getBytes(UTF_8));
              exchange.getResponseBody().write(version("X-", 20_000));
              exchange.getResponseBody().flush();
              rest.join();
              exchange.close();
            });
    Import early =
        rig.send(
                new byte[0],
                "'source':{'sourceType':'http','sourceDefinition':'"
                    + url
                    + "'},'import':{'applyWhileStaging':true}")
            .until(status -> status.at("/counts/completed").asInt() == 1);
    assertThat(early.status().path("phase").asText()).isEqualTo("staging");
    rest.complete(null);
    early.endsWith("1 completed, 20000 failed");
  }
}
