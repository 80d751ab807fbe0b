package dev.sluice.launcher.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.text.Digests;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private record Call(String signature, String body) {
    JsonNode json() {
      return Wire.fromJson(body, JsonNode.class);
    }

    boolean signedWith(String secret) {
      return signature.endsWith(
          ",v1="
              + HexFormat.of()
                  .formatHex(
                      Digests.hmac(
                          secret,
                          StringUtils.substringBetween(signature, "t=", ",") + "." + body)));
    }
  }

  private final FileServer server = new FileServer();
  private final List<Call> calls = new CopyOnWriteArrayList<>();
  private final AtomicInteger answer = new AtomicInteger(200);
  private final String hook =
      server.on(
          "/hook",
          exchange -> {
            int status = answer.get();
            calls.add(
                new Call(
                    exchange.getRequestHeaders().getFirst("Sluice-Signature"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            FileServer.answer(exchange, status, new byte[0]);
          });

  @TempDir Path folder;

  @AfterEach
  void stop() {
    server.close();
  }

  private Call awaitEvent(String event) {
    return await()
        .atMost(Import.PATIENCE)
        .until(
            () ->
                calls.stream()
                    .filter(call -> call.json().path("event").asText().equals(event))
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  @Test
  void aMailHasTheSummaryAndTheFailedRowsAndAFilesTextStaysText() throws Exception {
    GreenMail smtp = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));
    smtp.start();
    try (Rig rig =
        new Rig(
            folder,
            new Shop(),
            "reports: {staff: {type: email, host: 127.0.0.1, port: "
                + smtp.getSmtp().getPort()
                + ", security: none, from: sluice@example.com, to: [shop@example.com]}, log: {type: log, level: info}}",
            Map.of())) {
      rig.create("ML-1");
      rig.run("sku,price\nML-1,\"<b>x</b>\r\n.\r\nBcc: other@example.com\"\nML-1,5\n")
          .endsWith("1 completed, 1 failed");
      MimeMessage mail =
          await()
              .atMost(Import.PATIENCE)
              .until(smtp::getReceivedMessages, all -> all.length == 1)[0];
      assertThat(mail.getSubject())
          .isEqualTo("[Sluice] The product import by default has 1 failed row");
      assertThat(mail.getHeader("Bcc")).isNull();
      Multipart parts = (Multipart) mail.getContent();
      assertThat(parts.getBodyPart(0).getContentType()).startsWith("text/plain");
      assertThat(parts.getBodyPart(0).getContent().toString())
          .contains("1 completed", "<b>x</b> . Bcc");
      assertThat(new String(parts.getBodyPart(1).getInputStream().readAllBytes(), UTF_8))
          .startsWith("sku,price,_line,_error")
          .contains("Bcc: other");
    } finally {
      smtp.stop();
    }
  }

  @Test
  void aSignedWebhookIsTriedAgainAfterARestart() {
    String yaml = "reports: {erp: {type: webhook, url: '" + hook + "', secret: hush}}";
    answer.set(500);
    String database;
    try (Rig rig = new Rig(folder, new Shop(), yaml, Map.of())) {
      database = rig.databaseUrl;
      rig.run(Rig.NEW + "\nWH-1,Hook,1\n", "'mode':'approval'");
      awaitEvent("import.awaiting_approval");
    }
    String id = calls.get(0).json().path("id").asText();
    calls.clear();
    answer.set(200);
    try (Rig rig = new Rig(folder, new Shop(), yaml, Map.of("SLUICE_DATABASE_URL", database))) {
      Call call = awaitEvent("import.awaiting_approval");
      assertThat(call.json().path("id").asText()).isEqualTo(id);
      assertThat(call.signedWith("hush")).isTrue();
      new Import(rig.api, call.json().at("/import/uuid").asText()).awaitingApproval();
      await().until(() -> Databases.run(database, "select count(*) from reports").equals("0"));
    }
  }

  @Test
  void aFeedThatFailsAndGoesStaleIsToldOfOnceAndACallbackKeepsToTheAddressRules() {
    try (Rig rig =
        new Rig(
            folder,
            new Shop(),
            "reports: {erp: {type: webhook, url: '"
                + hook
                + "', secret: hush, feeds: [dry]}}\nfeeds: {dry: {staleAfterHours: 0.0003, source: {sourceType: local_file, sourceDefinition: none.csv}, import: {importType: stock, importBehaviour: add}}}",
            Map.of())) {
      rig.feed("dry").tryRun("");
      rig.feed("dry").tryRun("");
      assertThat(awaitEvent("feed.failed").json().path("text").asText()).contains("none.csv");
      assertThat(awaitEvent("feed.stale").json().path("level").asText()).isEqualTo("error");
      rig.run(Rig.NEW + "\nCB-1,Back,1\n", "'callbackUrl':'" + hook + "'");
      assertThat(awaitEvent("import.finished").signedWith("secret")).isTrue();
      assertThat(calls).hasSize(3);
    }
    try (Rig rig = new Rig(folder, new Shop(), "", Map.of("SLUICE_ALLOWED_HOSTS", ""))) {
      assertThat(
              rig.api
                  .post(
                      "/V1/import/csv",
                      Import.request(
                          "sku\nA".getBytes(UTF_8), "'import':{'callbackUrl':'" + hook + "'}"))
                  .text())
          .contains("callback_url", "SLUICE_ALLOWED_HOSTS");
    }
  }
}
