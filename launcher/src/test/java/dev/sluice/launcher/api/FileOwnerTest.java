package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The token "outlet" is limited to the store of that name, and "other" is a second such token. */
class FileOwnerTest extends RigTest {
  private static final String SECRET = "sku,name,price\nHUSH-1,Hush,7\n";

  private final Map<String, String> names = new HashMap<>();

  @Override
  protected Rig rig(Path folder) {
    Shop one = new Shop();
    return new Rig(
        folder,
        one,
        """
        stores: {outlet: {%s}}
        tokens: {outlet: {token: outlet, stores: [outlet]}, other: {token: other, stores: [outlet]}}
        feeds:
          main: {source: {sourceType: folder, sourceDefinition: in, match: "main*.csv", settleSeconds: 0}, import: {importType: product, importBehaviour: add}}
          fixed: {source: {sourceType: local_file, sourceDefinition: var/import/fixed.csv}, import: {importType: product, importBehaviour: add}}
          own: {source: {sourceType: folder, sourceDefinition: in, match: "own*.csv", settleSeconds: 0}, import: {importType: product, importBehaviour: add, store: outlet}}
        """
            .formatted(one.yaml()),
        Map.of());
  }

  private Http as(String token) {
    return new Http(rig.api.base(), token);
  }

  private String upload(Http api, byte[] bytes) {
    return api.post("/V1/import/source", bytes).ok().path("filename").asText();
  }

  @BeforeAll
  void storeFiles() throws IOException {
    rig.put("in/main.csv", SECRET, 1);
    rig.feed("main").runs("1 completed");
    rig.put("in/own.csv", SECRET, 1);
    rig.feed("own").runs("1 unchanged");
    for (String name :
        List.of(
            "in/main2.csv",
            "in/main3.csv.part",
            "in/own2.csv",
            "in/notes.csv",
            "open.csv",
            "fixed.csv",
            "archived/unrecorded.csv")) {
      rig.put(name, SECRET, 1);
    }
    Files.createSymbolicLink(rig.importDir.resolve("link.csv"), Path.of("archived/main.csv"));
    for (String token : List.of("secret", "outlet", "other")) {
      names.put("upload of " + token, upload(as(token), SECRET.getBytes(UTF_8)));
    }
    names.put("absolute", rig.importDir.resolve("archived/main.csv").toString());
  }

  private static ObjectNode request(String file, String more) {
    return Import.request(
        new byte[0],
        "'source':{'sourceType':'local_file','sourceDefinition':'"
            + file
            + "'},'import':{'store':'outlet','mode':'preview'}"
            + more);
  }

  @ParameterizedTest
  @CsvSource({
    "open.csv, true",
    "in/notes.csv, true",
    "in/own2.csv, true",
    "var/import/archived/own.csv, true",
    "upload of outlet, true",
    "archived/main.csv, false",
    "./archived//main.csv, false",
    "absolute, false",
    "link.csv, false",
    "fixed.csv, false",
    "archived/unrecorded.csv, false",
    "in/main2.csv, false",
    "in/main3.csv.part, false",
    "upload of other, false",
    "upload of secret, false"
  })
  void aLimitedTokenReadsItsOwnFilesAndTheOpenOnesByEveryWay(String name, boolean allowed) {
    String file = names.getOrDefault(name, name);
    Http api = as("outlet");
    ObjectNode table =
        request(
            "open.csv",
            ",'convertingRules':[{'identifier':'lookup','applyTo':['name'],'parameters':{'source':'"
                + file
                + "'}}]");
    List<String> answers =
        List.of(
            api.post("/V1/import/sample", request(file, "")).text(),
            Import.start(api, request(file, "")).ended().status().toString(),
            api.post(
                    "/V1/import/source",
                    Wire.object().set("source", request(file, "").path("source")))
                .text(),
            api.post("/V1/import/sample", table).text(),
            api.post("/V1/import/csv", table).text());
    assertThat(answers)
        .allSatisfy(
            answer ->
                assertThat(answer.contains("may not read it")).as(answer).isEqualTo(!allowed));
    assertThat(answers.get(0).contains("HUSH-1")).isEqualTo(allowed);
    assertThat(rig.api.post("/V1/import/sample", request(file, "")).text()).contains("HUSH-1");
  }

  @Test
  void neitherARowNorItsCorrectionBringsInAnothersFile() {
    String image = upload(as("other"), FileServer.jpeg("theirs")).replace("var/import/", "");
    assertThat(
            Import.start(
                    as("outlet"),
                    Rig.NEW + ",base_image\nPIC-1,Pic one,1," + image + "\n",
                    "'store':'outlet'")
                .endsWith("1 failed")
                .failure(2))
        .contains("may not read it");

    String zip = upload(rig.api, FileServer.zip(Map.of("a.jpg", FileServer.jpeg("a"))));
    Import admins =
        rig.run(
                Rig.NEW + ",base_image\nPIC-2,Pic two,none,a.jpg\n",
                "'store':'outlet','imageArchive':'" + zip + "'")
            .endsWith("1 failed");
    correct(admins, image).endsWith("1 failed");
    correct(admins, "a.jpg").endsWith("1 completed");
    assertThat(shop.images("PIC-2")).containsExactly("a.jpg image");
  }

  private Import correct(Import run, String image) {
    as("outlet")
        .send(
            "PUT",
            "/V1/import/operation-id/" + run.row(2).path("uuid").asText(),
            Wire.object()
                .put(
                    "serialized_data",
                    Http.json(
                            "{'sku':'PIC-2','name':'Pic two','price':'2','base_image':'"
                                + image
                                + "'}")
                        .toString()))
        .ok();
    return run;
  }

  @Test
  void theClusterShowsALimitedTokenOnlyItsStores() {
    assertThat(as("outlet").get("/V1/cluster").ok().at("/nodes/0/stores").toString())
        .isEqualTo("[\"outlet\"]");
    assertThat(rig.api.get("/V1/cluster").ok().at("/nodes/0/stores")).hasSize(2);
  }
}
