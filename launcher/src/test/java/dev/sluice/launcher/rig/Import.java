package dev.sluice.launcher.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.client.Diff;
import dev.sluice.shared.extension.StoreCall;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An import, seen through a gateway's API. */
public record Import(Http api, String uuid) {
  public static final Duration PATIENCE = Duration.ofSeconds(150);

  /** A request to add products. The changes are JSON, with single quotes, laid over it. */
  public static ObjectNode request(byte[] file, String changes) {
    ObjectNode request = Http.json("{'import':{'importType':'product','importBehaviour':'add'}}");
    request
        .putObject("source")
        .put("sourceType", "base_64")
        .put("sourceDefinition", Base64.getEncoder().encodeToString(file));
    Http.json("{" + changes + "}")
        .forEachEntry(
            (key, value) -> {
              if (request.path(key) instanceof ObjectNode part
                  && value instanceof ObjectNode more) {
                part.setAll(more);
              } else {
                request.set(key, value);
              }
            });
    return request;
  }

  public static Import start(Http api, JsonNode request) {
    return new Import(api, api.post("/V1/import/csv", request).ok().path("uuid").asText());
  }

  /** Takes keys of {@code import}. */
  public static Import start(Http api, String csv, String options) {
    return start(api, request(csv.getBytes(UTF_8), "'import':{" + options + "}"));
  }

  public String path() {
    return "/V1/import/" + StoreCall.encode(uuid);
  }

  public JsonNode status() {
    return api.get(path()).ok();
  }

  public Import until(Predicate<JsonNode> condition) {
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(40))
        .ignoreException(UncheckedIOException.class)
        .until(
            () -> api.get(path()).json(), status -> status.has("uuid") && condition.test(status));
    return this;
  }

  public Import ended() {
    return until(status -> !status.path("status").asText().equals("running"));
  }

  public Import waitingFor(String words) {
    return until(status -> status.path("waiting").asText("").contains(words));
  }

  /** Waits for the end, and checks the counts that are not 0, such as "2 completed, 1 failed". */
  public Import endsWith(String counts) {
    JsonNode status = ended().status();
    assertThat(
            Stream.of("pending", "processing", "completed", "unchanged", "skipped", "failed")
                .filter(kind -> status.path("counts").path(kind).asInt() > 0)
                .map(kind -> status.path("counts").path(kind).asInt() + " " + kind)
                .collect(joining(", ")))
        .as("%s", status)
        .isEqualTo(counts);
    assertThat(status.path("status").asText())
        .as("%s", status)
        .isEqualTo(
            counts.contains("failed") || status.path("stopped").asBoolean() ? "fail" : "completed");
    return this;
  }

  /** Waits for an end before any row, and returns why. */
  public String stopped() {
    JsonNode status = ended().status();
    assertThat(status.path("stopped").asBoolean()).as("%s", status).isTrue();
    assertThat(status.path("status").asText()).isEqualTo("fail");
    return status.path("errors").path(0).asText();
  }

  public Import awaitingApproval() {
    until(
        status ->
            status.path("phase").asText().equals("awaiting_approval")
                || status.hasNonNull("finished_at"));
    assertThat(status().path("phase").asText()).as("%s", status()).isEqualTo("awaiting_approval");
    return this;
  }

  public Import approve() {
    api.post(awaitingApproval().path() + "/approve", "").ok();
    return this;
  }

  /** Takes the body, as JSON with single quotes. */
  public Import undo(String body) {
    return new Import(
        api, api.post(ended().path() + "/undo", Http.json(body)).ok().path("uuid").asText());
  }

  /** Such as "price: 10 -> 12". */
  public List<String> changes(int line) {
    return row(line).path("changes").valueStream().map(Diff::change).toList();
  }

  public List<JsonNode> rows(String query) {
    return api.get(path() + "/operations?" + query).ok().path("items").valueStream().toList();
  }

  public JsonNode row(int line) {
    return rows("pageSize=1000").stream()
        .filter(row -> row.path("line").asInt() == line)
        .findFirst()
        .orElseThrow();
  }

  public String failure(int line) {
    assertThat(row(line).path("status").asText()).isEqualTo("failed");
    return row(line).path("result_message").asText();
  }

  public String warnings() {
    return status().path("warnings").toString();
  }
}
