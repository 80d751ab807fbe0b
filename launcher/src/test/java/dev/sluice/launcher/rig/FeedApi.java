package dev.sluice.launcher.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** A feed, seen through a gateway's API. */
public record FeedApi(Http api, String name) {

  public Http.Answer tryRun(String query) {
    return api.post("/V1/feeds/" + name + "/run" + query, "");
  }

  public List<Import> run() {
    return run("");
  }

  public List<Import> run(String query) {
    return imports(tryRun(query).ok());
  }

  /** Runs it, and checks the counts of its one import. */
  public Import runs(String counts) {
    List<Import> imports = run();
    assertThat(imports).hasSize(1);
    imports.get(0).endsWith(counts);
    settled();
    return imports.get(0);
  }

  public JsonNode state() {
    return api.get("/V1/feeds")
        .ok()
        .path("items")
        .valueStream()
        .filter(feed -> feed.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Waits until its run is over, and returns that run's imports. */
  public List<Import> settled() {
    return imports(
        await()
            .atMost(Import.PATIENCE)
            .until(this::state, feed -> !feed.path("running").asBoolean())
            .path("last_run"));
  }

  /** Such as "archived a.csv". */
  public List<String> files() {
    return api.get("/V1/feeds/" + name + "/files")
        .ok()
        .path("items")
        .valueStream()
        .map(file -> file.path("area").asText() + " " + file.path("name").asText())
        .toList();
  }

  public List<Import> imports(JsonNode run) {
    return run.path("imports").valueStream().map(uuid -> new Import(api, uuid.asText())).toList();
  }
}
