package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.text.Digests;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredSourceTest extends RigTest {
  private static final String PARTIAL = "/V1/import/source/csv/partial";

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  private static ObjectNode source(String keys) {
    return Http.json("{'source':{" + keys + "}}");
  }

  private Import start(String uuid, String more) {
    return new Import(
        rig.api,
        rig.api
            .post(
                "/V1/import/start/" + uuid,
                Http.json(
                    "{'importConfig':{'import_type':'catalog_product','import_strategy':'add_update'"
                        + more
                        + "}}"))
            .ok()
            .path("uuid")
            .asText());
  }

  private JsonNode piece(String uuid, String whole, String hash, int number) {
    return rig.api
        .post(
            PARTIAL,
            source(
                "'uuid':'"
                    + uuid
                    + "','import_type':'base64_encoded_data','pieces_count':3,'piece_number':"
                    + number
                    + ",'data_hash':'"
                    + hash
                    + "','import_data':'"
                    + whole.substring((number - 1) * 13, number == 3 ? whole.length() : number * 13)
                    + "'"))
        .ok();
  }

  private void atOnce(String uuid, String whole, String hash) {
    Stream.of(2, 1, 3, 2, 1)
        .map(number -> Threads.supply(() -> piece(uuid, whole, hash, number)))
        .toList()
        .forEach(CompletableFuture::join);
  }

  @Test
  void aFileComesRawOrAsAFormOrDescribedAndImportsByItsFilename() {
    String form =
        "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\nContent-Type: text/csv\r\n\r\n"
            + Rig.NEW
            + "\nUP-2,Two,2\n\r\n--cut--\r\n";
    List<Http.Answer> answers =
        List.of(
            rig.api.post("/V1/import/source", (Rig.NEW + "\nUP-1,One,1\n").getBytes(UTF_8)),
            rig.api.send(
                "POST",
                "/V1/import/source",
                form.getBytes(UTF_8),
                "Content-Type",
                "multipart/form-data; boundary=cut"),
            rig.api.post(
                "/rest/V1/import/source/",
                Http.json(
                    "{'sourceData':{'sourceType':'base_64','sourceDefinition':'"
                        + base64(Rig.NEW + "\nUP-3,Three,3\n")
                        + "'}}")));
    for (Http.Answer answer : answers) {
      assertThat(answer.ok().path("filename").asText()).matches("var/import/.+\\.csv");
      rig.send(
              new byte[0],
              "'source':{'sourceType':'local_file','sourceDefinition':'"
                  + answer.ok().path("filename").asText()
                  + "'}")
          .endsWith("1 completed");
    }
    assertThat(shop.value("UP-2", "name")).isEqualTo("Two");
  }

  @Test
  void aSourceKeepsItsFormatUntilItIsChangedAndGoesWhenDeleted() {
    JsonNode stored =
        rig.api
            .post(
                "/V1/import/source/csv",
                source(
                    "'uuid':'list','import_type':'base64_encoded_data','format':{'csv_separator':','},'import_data':'"
                        + base64("id;name;price\nfmt_1;One;5\n")
                        + "'"))
            .ok();
    assertThat(stored.path("status").asText()).isEqualTo("completed");
    assertThat(start("list", "").stopped()).isNotEmpty();
    assertThat(
            rig.api
                .send("PUT", "/V1/import/source/csv/list", source("'format':{'csv_separator':';'}"))
                .ok()
                .at("/source/format/csv_separator")
                .asText())
        .isEqualTo(";");
    start(
            "list",
            ",'mapping':[{'source_path':'id','target_path':'sku','processing_rules':[{'sort':1,'function':'uppercase_string','args':[]}]}]")
        .endsWith("1 completed");
    assertThat(shop.product("FMT_1").path("sku").asText()).isEqualTo("FMT_1");
    assertThat(
            rig.api
                .post(
                    "/V1/import/source/csv",
                    source(
                        "'uuid':'list','import_type':'base_64','import_data':'"
                            + base64("other")
                            + "'"))
                .status())
        .isEqualTo(409);
    rig.api.send("DELETE", "/V1/import/source/list", null).ok();
    assertThat(rig.api.send("DELETE", "/V1/import/source/list", null).status()).isEqualTo(404);
  }

  @Test
  void piecesComeInAnyOrderTwiceOrAtOnce() {
    String whole = base64(Rig.NEW + "\nPIECE-1,In pieces,7.25\n");
    String hash = Digests.of(whole.getBytes(UTF_8));
    assertThat(piece("parts", whole, hash, 3).path("status").asText()).isEqualTo("uploaded");
    assertThat(rig.api.post("/V1/import/start/parts", Http.json("{}")).text())
        .contains("missing: 1, 2");
    atOnce("parts", whole, hash);
    for (int race = 0; race < 20; race++) {
      atOnce("race" + race, whole, hash);
      assertThat(piece("race" + race, whole, hash, 1).path("status").asText())
          .isEqualTo("completed");
    }
    assertThat(piece("parts", whole, hash, 1).path("status").asText()).isEqualTo("completed");
    start("parts", "").endsWith("1 completed");
    assertThat(shop.value("PIECE-1", "price")).isEqualTo("7.25");
  }

  @Test
  void aWrongHashIsNamed() {
    String whole = base64(Rig.NEW + "\nPIECE-2,In pieces,7.25\n");
    piece("wrong", whole, "0".repeat(64), 1);
    piece("wrong", whole, "0".repeat(64), 2);
    JsonNode last = piece("wrong", whole, "0".repeat(64), 3);
    assertThat(last.path("status").asText()).isEqualTo("failed");
    assertThat(last.path("error").asText())
        .contains("data_hash", Digests.of(whole.getBytes(UTF_8)));
  }

  @Test
  void sourcesAreFilteredSortedAndPaged() {
    for (String uuid : List.of("found-b", "found-c", "found-a")) {
      rig.api
          .post(
              "/V1/import/source/csv",
              source(
                  "'uuid':'"
                      + uuid
                      + "','import_type':'base_64','import_data':'"
                      + base64("sku\n")
                      + "'"))
          .ok();
    }
    String filter = "&searchCriteria[filter_groups][0][filters][0]";
    String query =
        "/V1/import/sources?searchCriteria[pageSize]=2&searchCriteria[sortOrders][0][field]=uuid&searchCriteria[sortOrders][0][direction]=DESC"
            + filter
            + "[condition_type]=like"
            + filter
            + "[value]=found-%25"
            + filter
            + "[field]=";
    assertThat(rig.api.get(query + "uuid").ok().path("sources").findValuesAsText("uuid"))
        .containsExactly("found-c", "found-b");
    JsonNode second = rig.api.get(query + "uuid&searchCriteria[currentPage]=2").ok();
    assertThat(second.path("sources").findValuesAsText("uuid")).containsExactly("found-a");
    assertThat(second.path("total_count").asInt()).isEqualTo(3);
    assertThat(rig.api.get(query + "colour").status()).isEqualTo(400);
  }
}
