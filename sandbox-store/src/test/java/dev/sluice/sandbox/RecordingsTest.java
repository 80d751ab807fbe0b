package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.sandbox.rest.Members;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Replays exchanges recorded from a real Magento. {@code sluice.recordings} names their folder, two
 * levels below the one that holds {@code luma/attributes.json}.
 */
@EnabledIfSystemProperty(named = "sluice.recordings", matches = ".+")
final class RecordingsTest {
  private static final Pattern COUNTER =
      Pattern.compile(".*(attribute-sets/attributes|stockItems/1)");

  @RegisterExtension final TestStore store = new TestStore();

  private final Path folder = Path.of(System.getProperty("sluice.recordings", ""));
  private final Map<String, String> uuids = new HashMap<>();
  private final Differences differences = new Differences();

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "3"})
  void answersAsTheRealStoreDid(String series) throws IOException {
    store.start(SandboxOptions.defaults());
    prepare();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(path -> path.getFileName().toString().startsWith(series))
              .sorted()
              .toList()) {
        if (file.toString().contains("input-limits")) {
          store.faults().inputLimit(20, 300);
        }
        new JsonArray(Files.readString(file))
            .forEach(exchange -> replay(file.getFileName().toString(), (JsonObject) exchange));
      }
    }
    assertThat(differences.found()).isEmpty();
  }

  private void replay(String file, JsonObject exchange) {
    String note = exchange.getString("note");
    JsonObject request = exchange.getJsonObject("request");
    arrange(note);
    String method = request.getString("method");
    String path = withOwnUuids(request.getString("path"));
    String body = request.containsKey("body") ? Json.encode(request.getValue("body")) : "";
    TestStore.Reply reply =
        (note.endsWith(" token")
                ? store.send(method, path, body, "Bearer wrong")
                : store.send(method, path, body))
            .join();
    JsonObject recorded = exchange.getJsonObject("response");
    if (reply.status() == 202) {
      uuids.put(
          recorded.getJsonObject("body").getString("bulk_uuid"),
          reply.object().getString("bulk_uuid"));
      if (!note.contains("no consumer")
          && !note.contains("crashes")
          && !file.contains("input-limits")) {
        store.finish(reply.object().getString("bulk_uuid"));
      }
    }
    String where = file + " (" + note + ") ";
    differences.compare(where + "status", "", recorded.getInteger("status"), reply.status());
    Object wanted = Json.decodeValue(withOwnUuids(Json.encode(recorded.getValue("body"))));
    if (path.endsWith("/modules")) {
      assertThat((JsonArray) wanted).containsAll(reply.array());
    } else if (!COUNTER.matcher(path).matches()) {
      differences.compare(where, "", wanted, Json.decodeValue(reply.text()));
    }
  }

  private void arrange(String note) {
    if (note.contains("while no consumer runs")) {
      store.faults().stopConsumer();
    } else if (note.contains("after a consumer ran")) {
      store.faults().startConsumer();
      uuids.values().forEach(store::finish);
    } else if (note.contains("while the consumer runs")) {
      store.faults().staleConsumer();
    }
  }

  private String withOwnUuids(String text) {
    String changed = text;
    for (var uuid : uuids.entrySet()) {
      changed = changed.replace(uuid.getKey(), uuid.getValue());
    }
    return changed;
  }

  /** Adds what the recorded store had beyond a new install. */
  private void prepare() throws IOException {
    var sets = new HashMap<>(Map.of("Default", 4));
    for (String name : List.of("Top", "Bottom")) {
      sets.put(
          name,
          post(
                  "products/attribute-sets",
                  JsonObject.of(
                      "attributeSet", JsonObject.of("attribute_set_name", name), "skeletonId", 4))
              .object()
              .getInteger("attribute_set_id"));
    }
    for (Object entry :
        new JsonArray(Files.readString(folder.resolve("../../luma/attributes.json")))) {
      JsonObject attribute = (JsonObject) entry;
      String code = attribute.getString("code");
      JsonArray options =
          Members.array(
              attribute.getJsonArray("options").stream()
                  .map(label -> JsonObject.of("label", label)));
      if (code.equals("color")) {
        options.forEach(
            option -> post("products/attributes/color/options", JsonObject.of("option", option)));
      } else {
        post(
            "products/attributes",
            JsonObject.of(
                "attribute",
                JsonObject.of(
                    "attribute_code",
                    code,
                    "frontend_input",
                    attribute.getString("input"),
                    "default_frontend_label",
                    attribute.getString("label"),
                    "options",
                    options)));
      }
      attribute.getJsonArray("sets").forEach(set -> assign(code, sets.get(set.toString())));
    }
    store.post(
        "inventory/sources",
        "{'source':{'source_code':'east','name':'East','country_id':'US','postcode':'10001'}}");
  }

  private void assign(String code, int setId) {
    JsonObject groups =
        store
            .get(
                "products/attribute-sets/groups/list?"
                    + TestStore.filter(0, 0, "attribute_set_id", "eq", "" + setId))
            .object();
    Object groupId = TestStore.column(groups.getJsonArray("items"), "attribute_group_id").get(0);
    post(
        "products/attribute-sets/attributes",
        JsonObject.of(
            "attributeSetId",
            setId,
            "attributeGroupId",
            groupId,
            "attributeCode",
            code,
            "sortOrder",
            100));
  }

  private TestStore.Reply post(String path, JsonObject body) {
    TestStore.Reply reply = store.send("POST", "/rest/all/V1/" + path, body.encode()).join();
    assertThat(reply.status()).as(reply.text()).isEqualTo(200);
    return reply;
  }
}
