package dev.sluice.launcher.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import dev.sluice.launcher.rig.Authority;
import dev.sluice.launcher.rig.Daemon;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.shared.bus.Threads;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SOAP, limits on calls, a mailbox and a bucket, each set up over the API and run to the store. */
class SourceKindsTest {
  private static Rig rig;

  @BeforeAll
  static void start(@TempDir Path folder) {
    rig = new Rig(folder, new Shop(SandboxOptions.defaults().products(9)), "", Map.of());
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  private static FeedApi save(String name, ObjectNode source) {
    ObjectNode profile =
        Http.json("{'import':{'importType':'product','importBehaviour':'update'}}");
    JsonNode saved =
        rig.api.send("PUT", "/V1/profiles/" + name, profile.set("source", source)).ok();
    assertThat(saved + rig.api.get("/V1/feeds").text()).doesNotContain("hush");
    return rig.feed(name);
  }

  private static ObjectNode source(String type, String address, String more) {
    return Http.json(
        "{'sourceType':'" + type + "','sourceDefinition':'" + address + "'," + more + "}");
  }

  private static byte[] envelope(String body) {
    return ("<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>"
            + body
            + "</s:Body></s:Envelope>")
        .getBytes(UTF_8);
  }

  @Test
  void soapIsReadAsAnXmlFileIsAndItsFaultFailsTheRun() {
    AtomicInteger tokens = new AtomicInteger();
    try (FileServer erp = new FileServer()) {
      erp.on(
          "/token",
          call ->
              FileServer.answer(
                  call,
                  200,
                  ("{\"access_token\":\"t" + tokens.incrementAndGet() + "\"}").getBytes(UTF_8)));
      erp.on(
          "/soap",
          call -> {
            String asked = new String(call.getRequestBody().readAllBytes(), UTF_8);
            int page = Integer.parseInt(StringUtils.substringBetween(asked, "<page>", "<"));
            if (page > 1
                && call.getRequestHeaders().getFirst("Authorization").equals("Bearer t1")) {
              FileServer.answer(call, 401, new byte[0]);
            } else if (!asked.contains("<since>0<")) {
              FileServer.answer(
                  call,
                  500,
                  envelope("<s:Fault><faultstring>The period is closed</faultstring></s:Fault>"));
            } else {
              String item =
                  "<Item sku='SKU-%d'><price>7.5</price><v>%<d</v><description>Très <b>bon</b></description>"
                      + "<parts><part><sku>A</sku></part><part><sku>B</sku></part></parts></Item>";
              FileServer.answer(
                  call,
                  200,
                  envelope(
                      "<List xmlns='urn:erp'>"
                          + (page > 2 ? "" : item.formatted(page))
                          + "</List>"));
            }
          });
      FeedApi feed =
          save(
              "soap",
              source(
                      "api",
                      erp.url("/soap"),
                      "'recordPath':'List.Item','paging':{'by':'page'},'watermark':{'column':'v','start':0},'callsPerSecond':50,"
                          + "'oauth':{'tokenUrl':'"
                          + erp.url("/token")
                          + "','clientId':'me','clientSecret':'hush'}")
                  .put(
                      "body",
                      new String(
                          envelope(
                              "<L key='hush'><page>{{page}}</page><since>{{watermark}}</since></L>"),
                          UTF_8)));
      feed.runs("2 completed");
      assertThat(rig.shop.value("SKU-2", "description")).isEqualTo("Très <b>bon</b>");
      assertThat(feed.tryRun("").text()).contains("SOAP fault", "The period is closed");
      assertThat(feed.state().path("watermark").asText()).isEqualTo("2");
      assertThat(tokens).hasValue(2);
    }
  }

  @Test
  void aLimitOutlastsARunAndItsWaitIsShownUntilTheLimitIsRaised() {
    try (FileServer erp = new FileServer()) {
      String url = erp.put("/items", "[{\"sku\":\"SKU-3\",\"price\":3}]".getBytes(UTF_8));
      FeedApi feed = save("limited", source("api", url, "'callsPerDay':1"));
      feed.runs("1 completed");
      assertThat(
              rig.api
                  .post(
                      "/V1/profiles/other/test",
                      Http.json("{}").set("source", source("api", url, "'callsPerHour':1")))
                  .text())
          .contains("limited to 1 an hour. Try again after");

      CompletableFuture<Http.Answer> held = Threads.supply(() -> feed.tryRun(""));
      JsonNode waiting =
          await()
              .atMost(Import.PATIENCE)
              .until(() -> feed.state().path("waiting"), JsonNode::isObject);
      assertThat(waiting.path("reason").asText()).contains("limited to 1 a day");
      assertThat(Instant.parse(waiting.path("until").asText()))
          .isAfter(Instant.now().plus(Duration.ofHours(23)));
      assertThat(erp.requests).hasSize(1);

      save("limited", source("api", url, "'callsPerDay':2"));
      assertThat(held)
          .succeedsWithin(Import.PATIENCE)
          .extracting(Http.Answer::status)
          .isNotEqualTo(200);
      assertThat(feed.state().path("waiting").isNull()).isTrue();
      assertThat(feed.run()).isEmpty();
      Databases.run(
          rig.databaseUrl, "update api_calls set made_at = made_at - interval '25 hours'");
      assertThat(feed.run()).isEmpty();
      assertThat(erp.requests).hasSize(3);
    }
  }

  @Test
  void eachMailedFileIsImportedOnce(@TempDir Path folder) throws Exception {
    Authority authority = new Authority(folder);
    System.setProperty(
        "greenmail.tls.keystore.file", keyStore(authority.issue("127.0.0.1")).toString());
    System.setProperty("greenmail.tls.keystore.password", "changeit");
    GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", "imaps"));
    server.start();
    try {
      GreenMailUser shop = server.setUser("shop@x.example", "shop", "hush");
      FeedApi feed =
          save(
              "mail",
              source(
                      "imap",
                      "imaps://shop@127.0.0.1:" + server.getImaps().getPort(),
                      "'password':'hush','senders':['ann@a.example']")
                  .put("certificate", Files.readString(authority.certificate)));
      mail(shop, "ann@a.example", "SKU-4,41");
      mail(shop, "eve@e.example", "SKU-4,1");
      feed.runs("1 completed");
      assertThat(rig.shop.value("SKU-4", "price")).isEqualTo("41");
      mail(shop, "ann@a.example", "SKU-4,42");
      feed.runs("1 completed");
      assertThat(feed.run()).isEmpty();
      assertThat(rig.shop.value("SKU-4", "price")).isEqualTo("42");
      assertThat(feed.files()).hasSize(2);
    } finally {
      server.stop();
    }
  }

  private static void mail(GreenMailUser to, String from, String row) {
    to.deliver(
        GreenMailUtil.newMimeMessage(
            String.join(
                "\r\n",
                "From: " + from,
                "Subject: " + row,
                "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b",
                "Content-Type: text/csv; name=prices.csv\r\n\r\nsku,price",
                row,
                "--b--\r\n")));
  }

  private static Path keyStore(Authority.Issued issued) throws Exception {
    byte[] key =
        Base64.getMimeDecoder()
            .decode(Files.readString(issued.key()).replaceAll("-----.*-----", ""));
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry(
        "server",
        KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(key)),
        "changeit".toCharArray(),
        new Certificate[] {issued.parsed()});
    Path file = issued.key().resolveSibling("server.p12");
    try (OutputStream out = Files.newOutputStream(file)) {
      store.store(out, "changeit".toCharArray());
    }
    return file;
  }

  @Test
  void aBucketsFilesAreImportedAndPutAway(@TempDir Path folder) throws IOException {
    assumeTrue(
        Daemon.run("rclone", "serve", "--help").filter(help -> help.contains(" s3 ")).isPresent(),
        "Install rclone 1.65 or later for this test");
    Path inbox = Files.createDirectories(folder.resolve("buckets/shop/in box"));
    Files.writeString(inbox.resolve("a+&.csv"), "sku,price\nSKU-5,51\n");
    Files.writeString(inbox.resolve("b.csv"), "sku,price\nSKU-6,-1\n");
    // More than one page of a listing, all in front of the files that match.
    for (int other = 0; other < 1001; other++) {
      Files.createFile(inbox.resolve(other + ".jpg"));
    }
    int port = Sluice.freePort();
    try (Daemon server =
        new Daemon(
            folder,
            port,
            "rclone",
            "serve",
            "s3",
            "buckets",
            "--config=",
            "--addr=127.0.0.1:" + port,
            "--auth-key=sluice,hush/1")) {
      ObjectNode source =
          source(
              "s3",
              "s3://shop/in box",
              "'endpoint':'http://127.0.0.1:"
                  + port
                  + "','accessKeyId':'sluice','match':'*.csv','settleSeconds':0");
      assertThat(save("bucket", source.put("secretAccessKey", "wrong")).tryRun("").text())
          .contains("SignatureDoesNotMatch");
      FeedApi feed = save("bucket", source.put("secretAccessKey", "hush/1"));
      assertThat(feed.run()).as(server::log).hasSize(2);
      feed.settled();
      assertThat(rig.shop.value("SKU-5", "price")).isEqualTo("51");
      assertThat(feed.files()).containsExactlyInAnyOrder("archived a+&.csv", "failed b.csv");
      assertThat(inbox.resolve("archived/a+&.csv")).content().contains("SKU-5,51");
    }
  }
}
